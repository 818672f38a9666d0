using CardanSweep.Execution;
using CardanSweep.Studies;
using CardanSweep.Studies.Documents;

namespace CardanSweep.Results;

/// <summary>A result folder, opened for reading.</summary>
internal sealed record StoredResult(ResultLayout Files, Manifest Manifest, SweepPlan Plan)
{
    public StudyDefinition Study => Plan.Study;

    /// <exception cref="StudyException">The folder holds no result.</exception>
    public static StoredResult Open(string folder)
    {
        var files = new ResultLayout(folder);
        Manifest manifest = (File.Exists(files.Manifest) ? Manifest.Read(files.Manifest) : null)
            ?? throw new Location(folder).Error("there is no result here. Name the folder that `cardan-sweep run` printed, which holds manifest.json.");
        StudyDefinition study = StudyReader.Read(manifest.Study, []);
        Method method = Enum.TryParse(manifest.Method, ignoreCase: true, out Method named) ? named : Method.Auto;
        return new(files, manifest, new(study, method) { Layout = manifest.Layout });
    }
}
