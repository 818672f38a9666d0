using CardanSweep.Models;
using CardanSweep.Numerics;
using ILGPU;

namespace CardanSweep.Gpu.Kernels;

/// <summary>The entry points that drive a model's kernel on a device.</summary>
internal static class SolveKernels<TKernel, TCase>
    where TKernel : unmanaged, IKernel<GpuLane, GpuMemory, TCase>
    where TCase : unmanaged
{
    /// <summary>A thread for each row, which is one case.</summary>
    public static void Cases(Index1D thread, ArrayView<double> data, ArrayView<int> launch)
    {
        GpuMemory memory = LoadDesign(thread, data, launch);
        TKernel kernel = default;
        TCase solved = default;
        GpuLane status = kernel.Prepare(memory), sum = 0.0;
        var point = CyclePoint<GpuLane>.At(InputOf(thread, launch[Launch.InputCount], data, launch));
        kernel.Begin(memory, point, ref solved);
        status = GpuLane.Max(status, kernel.Solve(memory, point, ref solved));

        int cell = launch[Launch.Results] + thread;
        for (int i = 0; i < launch[Launch.OutputCount]; i++, cell += launch[Launch.Rows])
        {
            int output = launch[Launch.Outputs] + (i * Launch.Output.Size);
            GpuLane value = kernel.Evaluate(memory, point, solved, launch[output + Launch.Output.Code]);
            data[cell] = (launch[output + Launch.Output.IsSquared] != 0 ? GpuLane.Sqrt(value) : value).Value;
            sum += value;
        }

        data[cell] = GpuLane.Max(status, Statuses.UnlessFinite(sum)).Value;
    }

    /// <summary>A thread for each segment of a design's cycle. It adds one window of the cycle to the summaries in its memory.</summary>
    public static void Designs(Index1D thread, ArrayView<double> data, ArrayView<int> launch)
    {
        GpuMemory memory = LoadDesign(thread, data, launch);
        int window = launch[Launch.Window], state = launch[Launch.State];
        double start = data[window + Launch.WindowStart];
        if (start < 0.5)
            Summaries.Clear(memory, launch);

        TKernel kernel = default;
        TCase solved = default;
        GpuLane status = GpuLane.Max(memory[state], kernel.Prepare(memory));
        for (int i = thread / launch[Launch.Rows]; i < launch[Launch.WindowLength]; i += launch[Launch.Segments])
        {
            int at = window + Launch.FirstPoint + (i * Launch.PointSize);
            var point = new CyclePoint<GpuLane>(data[at], data[at + 1], data[at + 2]);
            kernel.Begin(memory, point, ref solved);
            status = GpuLane.Max(status, kernel.Solve(memory, point, ref solved));
            for (int k = 0; k < launch[Launch.OutputCount]; k++)
            {
                int output = launch[Launch.Outputs] + (k * Launch.Output.Size);
                if (launch[output + Launch.Output.IsConstant] == 0 || start + i < 0.5)
                    Summaries.Add(memory, launch, k, kernel.Evaluate(memory, point, solved, launch[output + Launch.Output.Code]), start + i);
            }
        }

        memory[state] = status;
    }

    [MethodImpl(Jit.Inline)]
    private static GpuMemory LoadDesign(int thread, ArrayView<double> data, ArrayView<int> launch)
    {
        GpuMemory memory = GpuMemory.Of(thread, data, launch);
        int row = thread % launch[Launch.Rows];
        for (int slot = 0; slot < launch[Launch.InputCount]; slot++)
            memory[slot] = InputOf(row, slot, data, launch);
        return memory;
    }

    /// <summary>A row's value from its index. Only the distinct values of each parameter are sent to the device.</summary>
    [MethodImpl(Jit.Inline)]
    private static double InputOf(int row, int slot, ArrayView<double> data, ArrayView<int> launch)
    {
        int input = launch[Launch.Inputs] + (slot * Launch.Input.Size), pastFirst = row - launch[input + Launch.Input.FirstRun];
        int index = pastFirst < 0 ? 0 : (1 + (pastFirst / launch[input + Launch.Input.Stride])) % launch[input + Launch.Input.Count];
        return data[launch[input + Launch.Input.Values] + index];
    }
}
