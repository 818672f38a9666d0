using CardanSweep.Models;
using CardanSweep.Studies;

namespace CardanSweep.Gpu.Kernels;

/// <summary>Finds the entry point that runs a model's kernel for a kind of rows.</summary>
internal sealed class EntryPoints(RowKind rows) : IKernelUser<GpuLane, GpuMemory, EntryPoint>
{
    public EntryPoint Use<TKernel, TCase>()
        where TKernel : unmanaged, IKernel<GpuLane, GpuMemory, TCase>
        where TCase : unmanaged => rows == RowKind.Cases ? SolveKernels<TKernel, TCase>.Cases : SolveKernels<TKernel, TCase>.Designs;
}
