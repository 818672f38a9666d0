using System.Buffers;
using CardanSweep.Studies.Documents;
using CardanSweep.Studies.Units;

namespace CardanSweep.Studies.Selecting;

/// <summary>A condition on one column, such as <c>stress_peak &lt;= 250 MPa</c>.</summary>
/// <param name="Column">What is compared.</param>
/// <param name="Comparison">One of &lt;, &lt;=, &gt;, &gt;=, == and !=.</param>
/// <param name="Limit">In the stored unit.</param>
internal sealed record Constraint(Column Column, string Comparison, double Limit)
{
    private const string Example = "\"stress_peak <= 250 MPa\"";
    private const string SignLetters = "<>=!≤≥≠";
    private static readonly SearchValues<char> Signs = SearchValues.Create(SignLetters);

    private readonly bool passesBelow = Comparison is "<" or "<=" or "!=",
        passesEqual = Comparison is "<=" or ">=" or "==",
        passesAbove = Comparison is ">" or ">=" or "!=";

    /// <summary>A swept value that misses the limit by round-off alone, as after converting rpm, is equal to it.</summary>
    private readonly double slack = Column.Kind == ColumnKind.Parameter ? 1e-14 * Math.Abs(Limit) : 0;

    /// <summary>The text before the comparison.</summary>
    public static string NameIn(string text) => text[..(text.AsSpan().IndexOfAny(Signs) is >= 0 and var sign ? sign : text.Length)].Trim();

    public static Constraint Parse(string text, IReadOnlyList<Column> columns, Location at)
    {
        string name = NameIn(text), rest = text.Trim()[name.Length..].TrimStart(), value = rest.TrimStart(SignLetters.ToCharArray());
        if (rest.Length == 0 && name.Equals(Column.Feasible.Name, StringComparison.OrdinalIgnoreCase))
            return Parse($"{name} == true", columns, at);
        string comparison = rest[..^value.Length] switch { "≤" or "=<" => "<=", "≥" or "=>" => ">=", "=" => "==", "≠" or "<>" => "!=", var sign => sign };
        if (name.Length == 0 || comparison is not ("<" or "<=" or ">" or ">=" or "==" or "!="))
            throw NoConstraint(text, at);

        (Column column, string? unit) = Column.Require(columns, name, at);
        if (column.Texts is { } texts)
        {
            return comparison is "==" or "!="
                ? new(column, comparison, IndexOf(value.Trim(), texts, column, at))
                : throw at.Error($"{column.Name} holds text. Compare it with == or !=.");
        }

        return value.AsSpan().ContainsAny(Signs)
            ? throw NoConstraint(text, at)
            : new(column, comparison, new QuantityReader(column.Name, column.Quantity, unit) { Relation = comparison }.Read(value, at));
    }

    /// <summary>A null meets no constraint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(double value) => value < Limit - slack ? passesBelow : value > Limit + slack ? passesAbove : passesEqual && !double.IsNaN(value);

    /// <summary>It reads back to the same bits.</summary>
    public string Exact() =>
        $"{Column.Name} {Comparison} {(Column.Texts is { } texts ? $"'{texts[(int)Limit]}'" : $"{Text.Exact(Limit)} {Column.Quantity.Unit}")}".TrimEnd();

    public override string ToString() => $"{Column.Name} {Comparison} {Column.Show(Limit)}";

    private static StudyException NoConstraint(string text, Location at) =>
        at.Error($"{Text.Quote(text)} is no constraint. Write one column, one comparison and one value, as in {Example}.");

    private static int IndexOf(string value, string[] texts, Column column, Location at)
    {
        value = value is ['\'', .., '\''] or ['"', .., '"'] ? value[1..^1] : value;
        int index = Array.IndexOf(texts, value) is >= 0 and var exact
            ? exact
            : Array.FindIndex(texts, text => text.Equals(value, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : throw at.Error($"{column.Name} is never {Text.Quote(value)}. {Text.Printable(Spelling.Advice(value, [.. texts.Distinct().Take(1000)]))}");
    }
}
