using CardanSweep.Analysis;
using CardanSweep.Execution;
using CardanSweep.Models;
using CardanSweep.Studies;

namespace CardanSweep.Cli.Terminal;

/// <summary>What a run prints for people.</summary>
internal static class SummaryText
{
    /// <summary>With more columns than this, the table keeps to the model's headline outputs.</summary>
    private const int MostColumns = 20;

    public static void Write(TextWriter output, RunSummary summary)
    {
        StudyDefinition study = summary.Plan.Study;
        output.WriteLine(Size(study));
        if (summary.Failed < summary.Rows)
            WriteExtremes(output, summary.Plan, summary.Tally);
        WriteFailures(output, summary.Tally, study.Rows);
        foreach (string note in Notes.On(summary.Plan, summary.Tally))
            output.WriteLine($"\n{note}");

        double seconds = summary.Elapsed.TotalSeconds;
        output.WriteLine();
        output.WriteLine($"Solved in {Rates.Duration(seconds)}, {Rates.CasesPerSecond(summary.Cases / seconds)}, on {summary.Backend} ({summary.BackendDetail}), {summary.Method} method.");
        output.WriteLine($"Results: {summary.Folder}");
    }

    public static string Size(StudyDefinition study) =>
        $"{study.Model.Name}: {Text.Count(study.Space.Designs, "design")}, {Text.Count(study.Space.Cases, "case")}, {Text.Count(study.RowCount, "row")}";

    public static void WriteFailures(TextWriter output, Tally tally, RowKind rows)
    {
        if (tally.Failed == 0)
            return;
        output.WriteLine();
        output.WriteLine($"{Text.Count(tally.Failed)} of {Text.Count(tally.Rows, rows == RowKind.Cases ? "case" : "design")} failed, with null outputs:");
        foreach ((StatusText reason, long count) in tally.Failures)
            output.WriteLine($"  {reason.Name}: {Text.Count(count)} ({reason.Meaning})");
    }

    private static void WriteExtremes(TextWriter output, SweepPlan plan, Tally tally)
    {
        IReadOnlyList<OutputColumn> columns = plan.Study.Columns;
        int[] shown = [.. Enumerable.Range(0, columns.Count)];
        if (columns.Count > MostColumns)
            shown = [.. shown.Where(column => columns[column].Output.IsHeadline).DefaultIfEmpty().Take(MostColumns)];

        List<string[]> rows = [];
        foreach (int column in shown)
        {
            Extreme most = tally.Most[column]!, least = tally.Least[column]!;
            Quantity quantity = columns[column].Quantity;
            rows.Add(Row(columns[column].Name, most.Value == least.Value ? "" : "max", most));
            if (most.Value != least.Value)
                rows.Add(Row("", "min", least));

            string[] Row(string name, string end, Extreme extreme) =>
            [
                name, end, Text.Number(extreme.Value * quantity.DisplayScale, 5), quantity.DisplayUnit,
                .. plan.Factors.Select(factor => end.Length == 0 ? "any" : factor.Parameter.Show(factor[extreme.Row])),
            ];
        }

        output.WriteLine();
        TextTable.Write(output, ["output", "", "value", "", .. plan.Factors.Select(factor => factor.Parameter.Name)], rows, [2, .. Enumerable.Range(4, plan.Factors.Count)]);
        if (shown.Length < columns.Count)
            output.WriteLine($"The results hold {columns.Count - shown.Length} more outputs; --json gives the extremes of all.");
    }
}
