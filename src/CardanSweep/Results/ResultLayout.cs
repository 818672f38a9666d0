using System.Globalization;
using CardanSweep.Studies.Tables;

namespace CardanSweep.Results;

/// <summary>The names of the files in a result folder.</summary>
internal sealed record ResultLayout(string Folder)
{
    public string Manifest => Path.Combine(Folder, "manifest.json");

    public string Study => Path.Combine(Folder, "study.toml");

    public string Table => Path.Combine(Folder, CaseTable.FrozenName);

    public string Sensitivity => Path.Combine(Folder, "sensitivity.parquet");

    public string Pareto => Path.Combine(Folder, "pareto.parquet");

    public string Data => Path.Combine(Folder, "data");

    /// <summary>Files being written. It lies outside <see cref="Data"/> so that no reader meets them, and beside it so that a rename is atomic.</summary>
    public string Work => Path.Combine(Folder, ".partial");

    public string Part(long index) => Path.Combine(Data, $"part-{index:D6}.parquet");

    /// <summary>The indices of the files that are named as parts, in order.</summary>
    public List<long> PartsPresent() => !Directory.Exists(Data) ? [] :
    [
        .. Directory.EnumerateFiles(Data, "part-*.parquet")
            .Select(path => long.TryParse(Path.GetFileNameWithoutExtension(path.AsSpan())[5..], NumberStyles.None, CultureInfo.InvariantCulture, out long index) && Part(index) == path ? index : -1)
            .Where(index => index >= 0)
            .Order(),
    ];
}
