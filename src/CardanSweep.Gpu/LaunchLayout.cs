using CardanSweep.Execution;
using CardanSweep.Gpu.Kernels;
using CardanSweep.Studies;

namespace CardanSweep.Gpu;

/// <summary>How many rows a launch takes, given the device's memory, and where everything lies in its two arrays.</summary>
internal sealed class LaunchLayout
{
    /// <summary>The most points of the cycle that one launch covers.</summary>
    public const int LongestWindow = 1 << 16;

    /// <summary>Enough threads to fill a large card, and few enough that one case each stays far below a display's watchdog.</summary>
    private const int MostThreads = 1 << 17;

    private const int MostSegments = 4096, LeastPointsPerSegment = 16;

    public LaunchLayout(SweepPlan plan, long budgetBytes)
    {
        bool perDesign = plan.Study.Rows == RowKind.Designs;
        int columns = plan.Columns.Count;

        // The segments set the order of sums, so they depend on the study alone and never on the device.
        Segments = (int)Math.Clamp(Math.Min(MostThreads / plan.Layout.RowsPerBatch, plan.CasesPerRow / LeastPointsPerSegment), 1, MostSegments);
        int slots = plan.Kernel.MemorySize + (perDesign ? 1 + (plan.Reductions.Count * Launch.SummarySize) : 0);
        int window = perDesign ? Launch.FirstPoint + (Launch.PointSize * (int)Math.Min(plan.CasesPerRow, LongestWindow)) : 0;
        long perRow = ((long)Segments * slots) + plan.Factors.Count + columns + 1, shared = plan.Inputs.Count + window;
        Rows = (int)Math.Min(((Math.Min(budgetBytes / sizeof(double), int.MaxValue / 2)) - shared) / perRow, plan.Layout.RowsPerBatch);
        if (Rows < 1)
        {
            throw new SweepException(
                $"one row needs {Text.Bytes((shared + perRow) * sizeof(double))} of device memory, and a worker may take {Text.Bytes(budgetBytes)}. Lower --threads.");
        }

        Values = plan.Inputs.Count;
        Window = Values + (Rows * plan.Factors.Count);
        Results = Window + window;
        ResultsLength = Rows * (columns + 1);

        // Whole transactions of 128 bytes.
        int memory = (Results + ResultsLength + 15) / 16 * 16;
        DataLength = memory + (Rows * Segments * slots);
        Table = BuildTable(plan, memory);
    }

    public int Rows { get; }

    public int Segments { get; }

    /// <summary>Places in the data, which begins with the constant of each input slot.</summary>
    public int Values { get; }

    public int Window { get; }

    public int Results { get; }

    public int ResultsLength { get; }

    public int DataLength { get; }

    /// <summary>The launch array, with all that is the same for every launch.</summary>
    public int[] Table { get; }

    private static int Flag(bool value) => value ? 1 : 0;

    private int[] BuildTable(SweepPlan plan, int memory)
    {
        IReadOnlyList<OutputColumn> columns = plan.Columns;
        IReadOnlyList<Reduction> outputs =
            plan.Study.Rows == RowKind.Designs ? plan.Reductions : [.. columns.Select((column, index) => new Reduction(column.Output, false, [index]))];
        List<int> table = [.. new int[Launch.HeaderSize]];
        (table[Launch.Segments], table[Launch.InputCount], table[Launch.OutputCount], table[Launch.ColumnCount]) = (
            Segments,
            plan.Inputs.Count,
            outputs.Count,
            columns.Count);
        (table[Launch.Window], table[Launch.Memory], table[Launch.Results], table[Launch.State]) = (Window, memory, Results, plan.Kernel.MemorySize);

        Append(Launch.Inputs, Enumerable.Range(0, plan.Inputs.Count + 1).SelectMany(slot => new[] { slot, 1, int.MaxValue, 1 }));
        Append(
            Launch.Outputs,
            outputs.SelectMany(output => new[] { output.Output.Code, Flag(output.Output.IsSquared), Flag(output.IsFull), Flag(output.Output.IsConstant) }));
        Append(
            Launch.Columns,
            columns.SelectMany(
                (column, index) =>
                {
                    (int source, Reduction output) = outputs.Index().First(entry => entry.Item.Columns.Contains(index));
                    return new[] { source, (int)column.Statistic, Flag(output.HoldsSquares), Flag(column.Output.IsConstant) };
                }));
        Append(Launch.KernelTable, plan.Kernel.Table);
        return [.. table];

        void Append(int place, IEnumerable<int> entries)
        {
            table[place] = table.Count;
            table.AddRange(entries);
        }
    }
}
