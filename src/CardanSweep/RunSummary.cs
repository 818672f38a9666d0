using CardanSweep.Analysis;
using CardanSweep.Execution;

namespace CardanSweep;

/// <summary>How far a run has come.</summary>
/// <param name="Solved">Cases solved so far.</param>
/// <param name="Total">Cases that this run has to solve.</param>
public readonly record struct RunProgress(long Solved, long Total);

/// <summary>What a run did.</summary>
public sealed class RunSummary
{
    internal RunSummary(string folder, SweepPlan plan, IBackend backend, Tally tally, TimeSpan elapsed)
    {
        (Folder, Plan, Tally, Elapsed) = (folder, plan, tally, elapsed);
        (Backend, BackendDetail) = (backend.Name, backend.Detail);
    }

    /// <summary>The result folder.</summary>
    public string Folder { get; }

    /// <summary>The cases in the result.</summary>
    public long Cases => Rows * Plan.CasesPerRow;

    /// <summary>The rows in the result.</summary>
    public long Rows => Tally.Rows;

    /// <summary>The rows whose status is not <c>ok</c>.</summary>
    public long Failed => Tally.Failed;

    /// <summary>The time that the run took.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The back end that was used, named as for <c>--backend</c>.</summary>
    public string Backend { get; }

    /// <summary>The method that was used, named as for <c>--method</c>.</summary>
    public string Method => Plan.Kernel.Method;

    internal string BackendDetail { get; }

    internal SweepPlan Plan { get; }

    internal Tally Tally { get; }

    internal Findings? Findings { get; init; }
}
