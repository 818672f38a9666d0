using CardanSweep.Analysis;
using CardanSweep.Execution;
using CardanSweep.Models;
using CardanSweep.Studies;

namespace CardanSweep.Cli.Terminal;

/// <summary>What a run prints for people.</summary>
internal static class SummaryText
{

    public static void Write(TextWriter output, RunSummary summary)
    {
        StudyDefinition study = summary.Plan.Study;
        output.WriteLine(Size(study));
        if (summary.IsComplete && summary.Failed < summary.Rows)
            WriteExtremes(output, summary.Plan, summary.Tally);
        if (summary.Findings is { } findings)
            FindingsText.Write(output, summary.Plan, findings);
        WriteFailures(output, summary.Tally, study.RowNoun);
        foreach (string note in Notes.On(summary.Result, summary.Parts, summary.Findings))
            output.WriteLine($"\n{Text.Printable(note)}");

        output.WriteLine();
        WriteWork(output, summary);
        output.WriteLine($"Results: {summary.Folder}");
    }

    public static string Size(StudyDefinition study) =>
        $"{study.Model.Name}: {Text.Count(study.Space.Designs, "design")}, {Text.Count(study.Space.Cases, "case")}, {Text.Count(study.RowCount, "row")}";

    public static void WriteFailures(TextWriter output, Tally tally, string rowNoun)
    {
        if (tally.Failed == 0)
            return;
        output.WriteLine();
        output.WriteLine($"{Text.Count(tally.Failed)} of {Text.Count(tally.Rows, rowNoun)} failed, with null outputs:");
        foreach ((StatusText reason, long count) in tally.Failures)
            output.WriteLine($"  {reason.Name}: {Text.Count(count)} ({reason.Meaning})");
    }

    private static void WriteWork(TextWriter output, RunSummary summary)
    {
        (RunWork work, double seconds) = (summary.Work, summary.Elapsed.TotalSeconds);
        if (work.Solved == 0)
            output.WriteLine(summary.IsComplete ? "The result is already complete, so nothing was solved." : "This shard has nothing left to solve.");
        else if (work.Kept + work.Repaired > 0)
            output.WriteLine($"Resumed: kept {Text.Count(work.Kept, "part")} and solved {Text.Count(work.Solved)}{(work.Repaired > 0 ? $", {Text.Count(work.Repaired)} of them in place of damaged ones" : "")}.");
        if (work.Solved > 0)
            output.WriteLine($"Solved in {Rates.Duration(seconds)}, {Rates.CasesPerSecond(work.Cases / seconds)}, on {summary.Backend} ({summary.BackendDetail}), {summary.Method} method.");
        if (!summary.IsComplete)
            output.WriteLine($"The result is incomplete, with {Text.Count(work.Present)} of {Text.Count(summary.Plan.Layout.Parts, "part")}. The run that completes it prints the summary.");
    }

    private static void WriteExtremes(TextWriter output, SweepPlan plan, Tally tally)
    {
        Column[] shown = [.. plan.Study.ShownColumns.Select(plan.Study.ColumnOf)], where = plan.Whereabouts();
        List<string[]> rows = [];
        foreach (Column column in shown)
        {
            Extreme most = tally.Most[column.Index]!, least = tally.Least[column.Index]!;
            rows.Add(Row(column.Name, most.Value == least.Value ? "" : "max", most));
            if (most.Value != least.Value)
                rows.Add(Row("", "min", least));

            string[] Row(string name, string end, Extreme extreme) =>
            [
                name, end, Text.Number(extreme.Value * column.Quantity.DisplayScale, 5), column.Quantity.DisplayUnit,
                .. where.Select(input => end.Length == 0 ? "any" : input.Show(plan.InputAt(input, extreme.Row))),
            ];
        }

        output.WriteLine();
        TextTable.Write(output, ["output", "", "value", "", .. where.Select(input => input.Name)], rows, [2, .. Enumerable.Range(4, where.Length)]);
        if (shown.Length < plan.Study.Columns.Count)
            output.WriteLine($"The results hold {plan.Study.Columns.Count - shown.Length} more outputs; --json gives the extremes of all.");
    }
}
