namespace CardanSweep;

/// <summary>Whole numbers as runs, such as "0-3,7".</summary>
internal static class Ranges
{
    /// <param name="rising">In order.</param>
    /// <param name="separator">Stands between runs.</param>
    /// <param name="most">Further runs are left out.</param>
    public static string Of(IEnumerable<long> rising, string separator, int most = int.MaxValue)
    {
        List<(long First, long Last)> runs = [];
        foreach (long number in rising)
        {
            if (runs.Count > 0 && runs[^1].Last == number - 1)
                runs[^1] = (runs[^1].First, number);
            else
                runs.Add((number, number));
        }

        return string.Join(separator, runs.Take(most).Select(run => run.First == run.Last ? $"{run.First}" : $"{run.First}-{run.Last}")) + (runs.Count > most ? separator + "..." : "");
    }
}
