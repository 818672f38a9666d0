using CardanSweep.Execution;
using CardanSweep.Storage;
using CardanSweep.Studies.Documents;

namespace CardanSweep.Results;

/// <summary>Makes a folder ready for a run, without ever touching a file that the tool did not write.</summary>
internal static class ResultFolder
{
    /// <summary>Refuses before it changes anything.</summary>
    public static void Prepare(ResultLayout files, Manifest wanted, SweepPlan plan, Study study, bool force)
    {
        var at = new Location(files.Folder);
        if (File.Exists(files.Folder))
            throw at.Error("this is a file, and the results need a folder. Choose another with --out.");

        Manifest? stored = File.Exists(files.Manifest) ? Manifest.Read(files.Manifest) ?? throw InTheWay(files.Manifest) : null;
        if (stored is null && File.Exists(files.Study) && !File.ReadAllBytes(files.Study).AsSpan().SequenceEqual(study.Source))
            throw InTheWay(files.Study);
        if (stored is not null && stored.StudyHash != wanted.StudyHash && !force)
            throw at.Error("this folder holds the results of another study. Choose another with --out, or add --force to replace them.");

        List<long> present = files.PartsPresent();
        List<long> ours = present.FindAll(part => part < stored?.Layout.Parts);
        if (present.Count > ours.Count && present[ours.Count] < wanted.Layout.Parts)
            throw InTheWay(files.Part(present[ours.Count]));
        DiskSpace.Require(files.Folder, ResultSchema.EstimateBytes(plan) - ours.Sum(part => new FileInfo(files.Part(part)).Length));

        // The old parts go before the new manifest comes, so that no crash leaves them under its name.
        ours.ForEach(part => File.Delete(files.Part(part)));
        Directory.CreateDirectory(files.Data);
        PendingFile.Write(files.Work, files.Manifest, wanted.ToJson(plan, study.Overrides));
        PendingFile.Write(files.Work, files.Study, study.Source);
        if (plan.Study.Table is { } table)
            PendingFile.Write(files.Work, files.Table, [.. table.Columns.Select(column => new HeldColumn(ResultSchema.FieldOf(column.Parameter.ColumnName, column.Parameter.Choices), column.Values, column.Parameter.Choices))], new Dictionary<string, string> { [PartMetadata.StudyHash] = wanted.StudyHash });
    }

    /// <summary>Removes the folder of files being written, if none is left in it.</summary>
    public static void Tidy(ResultLayout files)
    {
        if (Directory.Exists(files.Work) && !Directory.EnumerateFileSystemEntries(files.Work).Any())
            Directory.Delete(files.Work);
    }

    private static StudyException InTheWay(string path) =>
        new Location(path).Error("this file was not written by cardan-sweep, and the results would overwrite it. Move it, or choose another folder with --out.");
}
