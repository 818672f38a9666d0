using CardanSweep.Numerics;
using ILGPU;

namespace CardanSweep.Gpu.Kernels;

/// <summary>A thread's slots, interleaved with the other threads', so that a warp reads one slot in one transaction.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct GpuMemory(ArrayView<double> data, ArrayView<int> launch, int first, int threads) : ILaneMemory<GpuLane>
{
    private readonly int table = launch[Launch.KernelTable];

    public GpuLane this[int index]
    {
        [MethodImpl(Jit.Inline)]
        get => data[first + (index * threads)];
        [MethodImpl(Jit.Inline)]
        set => data[first + (index * threads)] = value.Value;
    }

    [MethodImpl(Jit.Inline)]
    public static GpuMemory Of(int thread, ArrayView<double> data, ArrayView<int> launch) =>
        new(data, launch, launch[Launch.Memory] + thread, launch[Launch.Rows] * launch[Launch.Segments]);

    [MethodImpl(Jit.Inline)]
    public int Table(int index) => launch[table + index];
}
