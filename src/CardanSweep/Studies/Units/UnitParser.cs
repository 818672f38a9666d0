using CardanSweep.Models;

namespace CardanSweep.Studies.Units;

/// <summary>Reads units as engineers type them: <c>N*m</c>, <c>N·m</c>, <c>lb-ft</c>, <c>N/mm²</c>, <c>kg_per_m3</c>.</summary>
internal static class UnitParser
{
    private const int LongestUnit = 40;

    private static readonly (string Typed, string Plain)[] Spellings =
    [
        ("_per_", "/"), ("**", "^"), ("²", "^2"), ("³", "^3"), ("⁻¹", "^-1"), ("µ", "u"), ("μ", "u"), ("º", "°"), ("˚", "°"),
        ("1/min", "rpm"), ("r/min", "rpm"), ("kgm", "kg*m"),
    ];

    public static bool IsUnit(string text) => Parse(text, poundIsForce: false) is not null;

    /// <summary>Stored units of the quantity per one of <paramref name="text"/>, or null if that does not measure it.</summary>
    public static double? Factor(string text, Quantity quantity)
    {
        if (text == quantity.Unit)
            return 1;
        Unit stored = Parse(quantity.Unit, poundIsForce: false)!;
        Unit? given = Parse(text, poundIsForce: false);
        if (given is not null && !given.Measures(stored))
            given = Parse(text, poundIsForce: true);
        return given is not null && given.Measures(stored) ? given.Size / stored.Size : null;
    }

    private static Unit? Parse(string text, bool poundIsForce)
    {
        if (text.Length > LongestUnit)
            return null;
        foreach ((string typed, string plain) in Spellings)
            text = text.Replace(typed, plain, StringComparison.Ordinal);

        Unit unit = Unit.One;
        ReadOnlySpan<char> rest = text.AsSpan().Trim();
        for (int sign = 1; !rest.IsEmpty;)
        {
            int end = 0;
            while (end < rest.Length && (char.IsLetter(rest[end]) || rest[end] is '°' or '%'))
                end++;
            if (Symbol(rest[..end].ToString(), poundIsForce) is not { } symbol)
                return null;
            rest = rest[end..];
            unit = unit.Times(symbol, sign * TakePower(ref rest));

            rest = rest.TrimStart();
            sign = rest is ['/', ..] ? -1 : 1;
            if (rest is ['/' or '*' or '·' or '⋅' or '∙' or '•' or '×' or '.' or '-' or '_', _, ..])
                rest = rest[1..].TrimStart();
        }

        return unit;
    }

    /// <summary>Letter case is free, but for the milli that would otherwise be read as mega.</summary>
    private static Unit? Symbol(string symbol, bool poundIsForce) => symbol switch
    {
        "mN" => UnitSymbols.Find("n", poundIsForce)!.Scaled(1e-3),
        "mn" or "mPa" => null,
        _ => UnitSymbols.Find(symbol.ToLowerInvariant(), poundIsForce),
    };

    private static int TakePower(ref ReadOnlySpan<char> rest)
    {
        (int power, int length) = rest switch
        {
            ['^', '-', >= '1' and <= '4', ..] => ('0' - rest[2], 3),
            ['^', >= '1' and <= '4', ..] => (rest[1] - '0', 2),
            [>= '2' and <= '4', ..] => (rest[0] - '0', 1),
            _ => (1, 0),
        };
        rest = rest[length..];
        return power;
    }
}
