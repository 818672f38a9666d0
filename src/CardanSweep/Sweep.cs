using CardanSweep.Jobs;
using CardanSweep.Results;

namespace CardanSweep;

/// <summary>Runs studies.</summary>
public static class Sweep
{
    /// <summary>Solves a study into a folder of Parquet files, and returns when it is done. Parts that the folder has already are kept.</summary>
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
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads ?? 1, 1, nameof(options));
        if (options.Shard is { } shard && (shard.Index < 0 || shard.Index >= shard.Count))
            throw new ArgumentOutOfRangeException(nameof(options), "A shard's index must be at least 0, and less than the count.");
        try
        {
            return new SweepJob(study, folder, options, progress, cancellation).Run();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = DiskSpace.IsFull(error) ? "the disk is full. Free some space" : $"the results cannot be written. {error.Message.TrimEnd('.')}. Mend that";
            throw new SweepException($"{folder}: {cause}, and run the same command again: the finished parts are kept.", error);
        }
    }
}
