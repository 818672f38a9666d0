using System.Diagnostics;

namespace CardanSweep.Benchmarks;

internal static class Timing
{
    /// <summary>The least time of three runs or more, within about a second.</summary>
    public static double BestSeconds(Action work)
    {
        double best = double.MaxValue;
        var total = Stopwatch.StartNew();
        for (int runs = 0; runs < 3 || total.Elapsed.TotalSeconds < 1; runs++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best;
    }
}
