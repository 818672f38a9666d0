using System.Diagnostics;
using CardanSweep.Analysis;
using CardanSweep.Execution;
using CardanSweep.Results;

namespace CardanSweep;

/// <summary>Runs studies.</summary>
public static class Sweep
{
    /// <summary>Solves a study into a folder of Parquet files, and returns when it is done.</summary>
    /// <param name="study">What to solve.</param>
    /// <param name="folder">Where to write. It is made if it is missing.</param>
    /// <param name="options">How to solve it.</param>
    /// <param name="progress">Told about ten times a second.</param>
    /// <param name="cancellation">Stops the run. The finished parts stay.</param>
    /// <exception cref="StudyException">The folder or the options do not suit the study. Nothing was written.</exception>
    /// <exception cref="SweepException">The disk or the device failed.</exception>
    /// <exception cref="OperationCanceledException">The run was stopped.</exception>
    public static RunSummary Run(Study study, string folder, RunOptions? options = null, IProgress<RunProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        options ??= new();
        int threads = options.Threads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1, nameof(options));

        var clock = Stopwatch.StartNew();
        var plan = new SweepPlan(study.Definition, options.Method);
        using BackendChoice choice = BackendChoice.For(plan, options, threads);
        IBackend backend = choice.Backend;
        var files = new ResultLayout(folder);
        var manifest = Manifest.Of(plan, choice);
        try
        {
            ResultFolder.Prepare(files, manifest, plan, study, options.Force);
            long[] parts = [.. Enumerable.Sequence(0, plan.Layout.Parts - 1, 1)];
            Tally tally = new Scheduler(plan, backend, new PartSink(plan, files, manifest), parts)
                .Run(threads, solved => progress?.Report(new(solved, study.Cases)), cancellation);
            ResultFolder.Tidy(files);
            var result = new StoredResult(files, manifest, plan);
            Findings findings = Findings.Of(result, tally, cancellation);
            findings.Write(result);
            ResultFolder.Tidy(files);
            return new(folder, plan, backend, tally, clock.Elapsed) { Findings = findings };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SweepException($"{folder}: the results cannot be written. {error.Message}", error);
        }
    }
}
