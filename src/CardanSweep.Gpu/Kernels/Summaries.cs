using CardanSweep.Execution;
using CardanSweep.Numerics;
using CardanSweep.Studies;
using ILGPU;

namespace CardanSweep.Gpu.Kernels;

/// <summary>The reductions over the cycle, which stay in each thread's memory from one launch to the next.</summary>
internal static class Summaries
{
    /// <summary>The entry point that ends a batch: a thread for each row merges its segments, in order, into the results.</summary>
    public static void Finish(Index1D row, ArrayView<double> data, ArrayView<int> launch)
    {
        int rows = launch[Launch.Rows], threads = rows * launch[Launch.Segments], cell = launch[Launch.Results] + row;
        GpuLane status = 0.0;
        for (int thread = row; thread < threads; thread += rows)
            status = GpuLane.Max(status, GpuMemory.Of(thread, data, launch)[launch[Launch.State]]);

        for (int i = 0; i < launch[Launch.ColumnCount]; i++, cell += rows)
        {
            int column = launch[Launch.Columns] + (i * Launch.Column.Size), slot = Slot(launch, launch[column + Launch.Column.Source]);
            CycleSummary<GpuLane> whole = CycleSummary<GpuLane>.Empty;
            for (int thread = row; thread < threads; thread += rows)
                whole.Merge(Load(GpuMemory.Of(thread, data, launch), slot));
            double count = launch[column + Launch.Column.IsConstant] != 0 ? 1 : data[launch[Launch.Window] + Launch.CycleLength];
            data[cell] = whole.Read((Statistic)launch[column + Launch.Column.Statistic], launch[column + Launch.Column.HoldsSquares] != 0, count).Value;
            status = GpuLane.Max(status, whole.Status);
        }

        data[cell] = status.Value;
    }

    [MethodImpl(Jit.Inline)]
    public static void Clear(GpuMemory memory, ArrayView<int> launch)
    {
        memory[launch[Launch.State]] = 0.0;
        for (int output = 0; output < launch[Launch.OutputCount]; output++)
            Store(memory, Slot(launch, output), CycleSummary<GpuLane>.Empty, isFull: true);
    }

    [MethodImpl(Jit.Inline)]
    public static void Add(GpuMemory memory, ArrayView<int> launch, int output, GpuLane value, double index)
    {
        int record = launch[Launch.Outputs] + (output * Launch.Output.Size), slot = Slot(launch, output);
        CycleSummary<GpuLane> summary = Load(memory, slot);
        bool isFull = launch[record + Launch.Output.IsFull] != 0;
        if (isFull)
            summary.AddFull(value, launch[record + Launch.Output.IsSquared] != 0, index);
        else
            CycleSummary<GpuLane>.AddBounds(value, ref summary.Least, ref summary.Most, ref summary.Sum);
        Store(memory, slot, summary, isFull);
    }

    [MethodImpl(Jit.Inline)]
    private static int Slot(ArrayView<int> launch, int output) => launch[Launch.State] + 1 + (output * Launch.SummarySize);

    [MethodImpl(Jit.Inline)]
    private static CycleSummary<GpuLane> Load(GpuMemory memory, int slot) =>
        new()
        {
            Least = memory[slot],
            Most = memory[slot + 1],
            Sum = memory[slot + 2],
            SumOfSquares = memory[slot + 3],
            Peak = memory[slot + 4],
            PeakIndex = memory[slot + 5],
        };

    [MethodImpl(Jit.Inline)]
    private static void Store(GpuMemory memory, int slot, in CycleSummary<GpuLane> summary, bool isFull)
    {
        memory[slot] = summary.Least;
        memory[slot + 1] = summary.Most;
        memory[slot + 2] = summary.Sum;
        if (!isFull)
            return;
        memory[slot + 3] = summary.SumOfSquares;
        memory[slot + 4] = summary.Peak;
        memory[slot + 5] = summary.PeakIndex;
    }
}
