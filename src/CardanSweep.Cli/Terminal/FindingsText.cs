using System.Globalization;
using CardanSweep.Analysis;
using CardanSweep.Analysis.Pareto;
using CardanSweep.Analysis.Sensitivity;
using CardanSweep.Execution;
using CardanSweep.Models;
using CardanSweep.Studies;

namespace CardanSweep.Cli.Terminal;

/// <summary>Percentiles, the ranking of parameters and the front, for people.</summary>
internal static class FindingsText
{
    private const int MostFrontRows = 10;

    public static void Write(TextWriter output, SweepPlan plan, Findings findings)
    {
        if (findings.Percentiles.Count > 0)
            WritePercentiles(output, findings.Percentiles);
        if (findings.Sensitivity is { } sensitivity && sensitivity.Rankings.Any())
            WriteRankings(output, sensitivity);
        if (findings.Front is { Rows.Length: > 0 } front)
            WriteFront(output, plan, front);
    }

    private static void WritePercentiles(TextWriter output, IReadOnlyList<PercentileRow> rows)
    {
        output.WriteLine();
        TextTable.Write(
            output,
            ["percentiles", .. Percentiles.Shares.Select(share => $"{share}%"), ""],
            rows.Select(row => (string[])[row.Column.Name, .. row.Values.Select(value => Text.Number(value * row.Column.Quantity.DisplayScale, 5)), row.Column.Quantity.DisplayUnit]),
            [.. Enumerable.Range(1, Percentiles.Shares.Length)]);
    }

    private static void WriteRankings(TextWriter output, SensitivityTable table)
    {
        string[] titles = table.Measures.Length == 6 ? ["first order", "95% interval", "total", "95% interval"] : table.Measures;
        output.WriteLine();
        TextTable.Write(
            output,
            ["sensitivity of", "to", .. titles],
            table.Rankings.SelectMany(ranking => ranking.Select((row, rank) => (string[])[rank == 0 ? row.Output.Name : "", row.Parameter.Name, .. Cells(row)])),
            [.. Enumerable.Range(2, titles.Length)]);
    }

    private static IEnumerable<string> Cells(SensitivityRow row)
    {
        (Quantity output, Quantity parameter) = (row.Output.Quantity, row.Parameter.Quantity);
        return row.Values switch
        {
            [var derivative, var elasticity] =>
            [
                double.IsNaN(derivative) ? "null" : output.Show(derivative / parameter.DisplayScale, 4) + (parameter.Unit.Length > 0 ? $" per {parameter.DisplayUnit}" : ""),
                Share(elasticity),
            ],
            [_, _, _] => row.Values.Select(effect => output.Show(effect, 4)),
            _ => row.Values.Chunk(3).SelectMany(index => new[] { Share(index[0]), $"{Share(index[1])} to {Share(index[2])}" }),
        };
    }

    private static string Share(double value) => double.IsFinite(value) ? (Math.Round(value, 3) + 0.0).ToString("F3", CultureInfo.InvariantCulture) : "null";

    private static void WriteFront(TextWriter output, SweepPlan plan, FeasibleFront front)
    {
        Column[] shown = [.. plan.Study.Selection!.Objectives.Select(objective => objective.Column).Union(plan.Whereabouts())];
        double[][] values = [.. shown.Select(column => front.Columns[plan.Schema.Index().First(entry => entry.Item == column).Index])];
        int count = Math.Min(front.Rows.Length, MostFrontRows);
        output.WriteLine($"\nThe Pareto front, in pareto.parquet, has {Text.Count(front.Rows.Length, plan.Study.RowNoun)}{(count < front.Rows.Length ? $". These {count} span it" : "")}:");
        TextTable.Write(
            output,
            [.. shown.Select(column => column.Name)],
            Enumerable.Range(0, count).Select(i => shown.Zip(values, (column, cells) => column.Show(cells[i * (front.Rows.Length - 1L) / Math.Max(count - 1, 1)], 5)).ToArray()),
            [.. Enumerable.Range(0, shown.Length)]);
    }
}
