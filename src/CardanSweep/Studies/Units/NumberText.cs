using System.Globalization;

namespace CardanSweep.Studies.Units;

/// <summary>A number as a person typed it, with whatever follows it.</summary>
/// <param name="Value">The number, with a comma read as the decimal mark.</param>
/// <param name="Unit">The rest of the text.</param>
/// <param name="Mark">The decimal mark: a point, a comma, or 0 for none.</param>
/// <param name="MayBeGrouped">The mark could as well part thousands, as in 1,250.</param>
internal readonly record struct NumberText(double Value, string Unit, char Mark, bool MayBeGrouped)
{
    private const int LongestNumber = 64;

    /// <summary>Null unless the text begins with a finite number.</summary>
    public static NumberText? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int start = text is ['+' or '-' or '−' or '–', ..] ? 1 : 0;
        int whole = SkipDigits(text, start), end = whole;
        char mark = '\0';
        if (text[whole..] is ['.' or ',', ..])
        {
            mark = text[whole];
            end = SkipDigits(text, whole + 1);
        }

        bool mayBeGrouped = end - whole == 4 && whole - start is >= 1 and <= 3 && text[start] != '0';
        if (text[end..] is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            end = SkipDigits(text, end + 2);
            mayBeGrouped = false;
        }

        if (end > LongestNumber)
            return null;
        Span<char> plain = stackalloc char[end - start];
        text[start..end].Replace(plain, ',', '.');
        if (!double.TryParse(plain, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
            return null;
        return new(start == 1 && text[0] != '+' ? -value : value, text[end..].TrimStart().ToString(), mark, mayBeGrouped);
    }

    private static int SkipDigits(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length && char.IsAsciiDigit(text[index]))
            index++;
        return index;
    }
}
