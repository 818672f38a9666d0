namespace CardanSweep.Studies.Documents;

/// <summary>Finds the name that a user meant.</summary>
internal static class Spelling
{
    private const int LongestName = 64, ShortList = 8;

    /// <summary>A sentence with the nearest valid name, or with all of them when they are few and none is near.</summary>
    public static string Advice(string given, IReadOnlyCollection<string> valid)
    {
        string nearest = Nearest(given, valid);
        if (IsNear(given, nearest))
            return $"Did you mean '{nearest}'?";
        return valid.Count <= ShortList ? $"Use {Text.List(valid)}." : $"The nearest valid name is '{nearest}'.";
    }

    public static string Nearest(string given, IEnumerable<string> valid) =>
        valid.MinBy(name =>
            Distance(given, name) - (given.Length > 2 && name.StartsWith(given, StringComparison.OrdinalIgnoreCase) ? name.Length - given.Length - 0.5 : 0)
        )!;

    /// <summary>Whether a slip of the keys explains the difference.</summary>
    public static bool IsNear(string given, string name) => Distance(given, name) <= (name.Length > 5 ? 2 : 1);

    /// <summary>Edits that turn one text into the other: an insertion, a deletion, a change or a swap of neighbours.</summary>
    private static int Distance(string given, string name)
    {
        string a = given[..Math.Min(given.Length, LongestName)].ToLowerInvariant(), b = name.ToLowerInvariant();
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
