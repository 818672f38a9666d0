using CardanSweep.Analysis.Pareto;
using CardanSweep.Analysis.Sensitivity;
using CardanSweep.Execution;
using CardanSweep.Results;

namespace CardanSweep.Analysis;

/// <summary>What can be said only of a complete result.</summary>
internal sealed record Findings(SensitivityTable? Sensitivity, FeasibleFront? Front, IReadOnlyList<PercentileRow> Percentiles)
{
    public static Findings Of(StoredResult result, Tally tally, CancellationToken cancellation) => new(
        result.Study.SensitivityOutputs.Count > 0 ? SensitivityAnalysis.Run(result, tally, cancellation) : null,
        result.Study.Selection is { Objectives: [_, ..] objectives } ? FeasibleFront.Of(result, objectives, cancellation) : null,
        result.Study.Sample?.IsRepresentative == true && tally.Failed < tally.Rows ? Analysis.Percentiles.Of(result, tally, cancellation) : []);

    public void Write(StoredResult result)
    {
        if (Sensitivity is not null)
            PendingFile.Write(result.Files.Work, result.Files.Sensitivity, Sensitivity.Table(), result.Manifest.Metadata(result.Study));
        if (Front is not null)
            PendingFile.Write(result.Files.Work, result.Files.Pareto, Front.Table(result.Plan), result.Manifest.Metadata(result.Study));
    }
}
