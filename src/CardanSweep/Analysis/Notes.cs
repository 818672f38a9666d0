using System.Text.Json;
using CardanSweep.Execution;
using CardanSweep.Models;
using CardanSweep.Studies;

namespace CardanSweep.Analysis;

/// <summary>What a reader must know of a result beside its numbers, in words.</summary>
internal static class Notes
{
    public static IEnumerable<string> On(SweepPlan plan, Tally tally, Findings? findings) =>
        [.. findings?.Sensitivity?.Notes ?? [], .. OnSelection(plan.Study, tally), .. OnResonances(plan, tally), .. OnInput(plan.Study)];

    public static IEnumerable<string> OnInput(StudyDefinition study)
    {
        foreach (string note in study.Table?.Notes ?? [])
            yield return note;
        if (ChangedSinceTable(study).ToArray() is { Length: > 0 } changed)
            yield return $"A table carries no fixed parameters, and the study that made this one had others: {string.Join(", ", changed)}.";
        if (study.Assumed.Any())
            yield return $"Not given, so taken from an example: {string.Join(", ", study.Assumed.Select(parameter => $"{parameter.Name} = {parameter.Show(parameter.Default)}"))}.";
    }

    private static IEnumerable<string> OnSelection(StudyDefinition study, Tally tally)
    {
        if (study.Selection is not { Constraints: [_, ..] constraints } || tally.Failed == tally.Rows)
            yield break;
        (int worst, long excluded) = tally.Excluded.Index().MaxBy(entry => entry.Item);
        string all = Text.Count(tally.Rows, study.RowNoun), most = $"The constraint that excludes most is {constraints[worst]}: {Text.Count(excluded)} ({Text.Number(100.0 * excluded / tally.Rows, 3)}%).";
        yield return tally.Feasible == 0
            ? $"No {study.RowNoun} is feasible, of {Text.Count(tally.Rows)}. {most}"
            : $"Feasible: {Text.Count(tally.Feasible)} of {all} ({Text.Number(100.0 * tally.Feasible / tally.Rows, 3)}%).{(excluded > 0 ? $" {most}" : "")}";
    }

    private static IEnumerable<string> OnResonances(SweepPlan plan, Tally tally)
    {
        if (plan.Resonances is not { Range: var (least, most) })
            yield break;
        string range = $"a resonance between {plan.Study.Model.Cycle.Show(least)} and {plan.Study.Model.Cycle.Show(most)}";
        yield return tally.Resonant == 0
            ? $"No design has {range}."
            : $"{Text.Count(tally.Resonant)} of {Text.Count(plan.Study.Space.Designs, "design")} {(tally.Resonant == 1 ? "has" : "have")} {range}. A sweep can step over one, so the true peaks may be higher.";
    }

    private static IEnumerable<string> ChangedSinceTable(StudyDefinition study)
    {
        using JsonDocument? source = study.Table?.FixedAtSource is { } json ? JsonDocument.Parse(json) : null;
        foreach (Parameter parameter in source is null ? [] : study.Model.Parameters)
        {
            if (source!.RootElement.TryGetProperty(parameter.ColumnName, out JsonElement then) && study.Space.SourceOf(parameter) is { Factor: null } now
                && (parameter.Choices is null ? parameter.Show(then.GetDouble()) : then.GetString()) is var before && before != parameter.Show(now.Constant))
            {
                yield return $"{parameter.Name} was {before} and is now {parameter.Show(now.Constant)}";
            }
        }
    }
}
