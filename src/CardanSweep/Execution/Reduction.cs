using CardanSweep.Models;
using CardanSweep.Studies;

namespace CardanSweep.Execution;

/// <summary>One pass of an output over the cycle, which serves all of that output's columns.</summary>
/// <param name="Output">What is reduced.</param>
/// <param name="IsFull">A column needs more than the least and greatest value.</param>
/// <param name="Columns">Indices into the study's columns.</param>
internal sealed record Reduction(Output Output, bool IsFull, int[] Columns)
{
    /// <summary>Its bounds are squares, whose root is taken at the end.</summary>
    public bool HoldsSquares => Output.IsSquared && !IsFull;

    /// <summary>False where every column is the maximum or the peak of a magnitude.</summary>
    public bool NeedsLeast { get; init; }

    public static Reduction[] For(IReadOnlyList<OutputColumn> columns) =>
    [
        .. columns.GroupBy(column => column.Output).Select(group => new Reduction(
            group.Key,
            group.Any(column => column.Statistic is Statistic.Mean or Statistic.Rms or Statistic.PeakAt),
            [.. Enumerable.Range(0, columns.Count).Where(index => columns[index].Output == group.Key)])
        {
            NeedsLeast = !group.Key.IsSquared || group.Any(column => column.Statistic == Statistic.Min),
        }),
    ];
}
