using CardanSweep.Numerics;

namespace CardanSweep.Gpu.Kernels;

/// <summary>One case in a GPU thread. It keeps to the calls that ILGPU compiles rightly for every device.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct GpuLane(double value) : ILane<GpuLane>
{
    public readonly double Value = value;

    [MethodImpl(Jit.Inline)] public static implicit operator GpuLane(double value) => new(value);
    [MethodImpl(Jit.Inline)] public static GpuLane operator +(GpuLane a, GpuLane b) => new(a.Value + b.Value);
    [MethodImpl(Jit.Inline)] public static GpuLane operator -(GpuLane a, GpuLane b) => new(a.Value - b.Value);
    [MethodImpl(Jit.Inline)] public static GpuLane operator *(GpuLane a, GpuLane b) => new(a.Value * b.Value);
    [MethodImpl(Jit.Inline)] public static GpuLane operator /(GpuLane a, GpuLane b) => new(a.Value / b.Value);
    [MethodImpl(Jit.Inline)] public static GpuLane operator -(GpuLane a) => new(-a.Value);

    // Math.FusedMultiplyAdd would leave an unresolved symbol. The device's compiler fuses these by itself.
    [MethodImpl(Jit.Inline)] public static GpuLane MulAdd(GpuLane a, GpuLane b, GpuLane c) => new((a.Value * b.Value) + c.Value);
    [MethodImpl(Jit.Inline)] public static GpuLane NegMulAdd(GpuLane a, GpuLane b, GpuLane c) => new(c.Value - (a.Value * b.Value));

    [MethodImpl(Jit.Inline)] public static GpuLane Sqrt(GpuLane a) => new(Math.Sqrt(a.Value));
    [MethodImpl(Jit.Inline)] public static GpuLane Abs(GpuLane a) => new(Math.Abs(a.Value));
    [MethodImpl(Jit.Inline)] public static GpuLane Floor(GpuLane a) => new(Math.Floor(a.Value));
    [MethodImpl(Jit.Inline)] public static GpuLane Max(GpuLane a, GpuLane b) => new(Math.Max(a.Value, b.Value));
    [MethodImpl(Jit.Inline)] public static GpuLane Min(GpuLane a, GpuLane b) => new(Math.Min(a.Value, b.Value));

    // With a constant on the left, ILGPU swaps the operands into a comparison that a NaN passes. This keeps it on the right.
    [MethodImpl(Jit.Inline)]
    public static GpuLane IfLess(GpuLane a, GpuLane b, GpuLane then, GpuLane otherwise) =>
        new(ILGPU.Util.Utilities.Select(a.Value - b.Value < 0, then.Value, otherwise.Value));
}
