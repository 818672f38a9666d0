using CardanSweep.Execution;
using CardanSweep.Studies;

namespace CardanSweep.Analysis;

/// <summary>What a reader must know of a result beside its numbers, in words.</summary>
internal static class Notes
{
    public static IEnumerable<string> On(SweepPlan plan, Tally tally)
    {
        StudyDefinition study = plan.Study;
        if (plan.Resonances is { Range: var (least, most) })
        {
            string range = $"a resonance between {study.Model.Cycle.Show(least)} and {study.Model.Cycle.Show(most)}";
            yield return tally.Resonant == 0
                ? $"No design has {range}."
                : $"{Text.Count(tally.Resonant)} of {Text.Count(study.Space.Designs, "design")} {(tally.Resonant == 1 ? "has" : "have")} {range}. A sweep can step over one, so the true peaks may be higher.";
        }

        if (study.Assumed.Any())
            yield return $"Not given, so taken from an example: {string.Join(", ", study.Assumed.Select(parameter => $"{parameter.Name} = {parameter.Show(parameter.Default)}"))}.";
    }
}
