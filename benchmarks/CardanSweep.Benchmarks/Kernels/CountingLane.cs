using CardanSweep.Numerics;

namespace CardanSweep.Benchmarks.Kernels;

/// <summary>One case that counts its floating-point operations: two for a fused multiply-add, and none for a sign or a choice.</summary>
internal readonly struct CountingLane(double value) : ILane<CountingLane>
{
    private readonly double v = value;

    public static long Operations { get; set; }

    public static implicit operator CountingLane(double value) => new(value);
    public static CountingLane operator +(CountingLane a, CountingLane b) => Count(a.v + b.v);
    public static CountingLane operator -(CountingLane a, CountingLane b) => Count(a.v - b.v);
    public static CountingLane operator *(CountingLane a, CountingLane b) => Count(a.v * b.v);
    public static CountingLane operator /(CountingLane a, CountingLane b) => Count(a.v / b.v);
    public static CountingLane operator -(CountingLane a) => -a.v;
    public static CountingLane MulAdd(CountingLane a, CountingLane b, CountingLane c) => (a * b) + c;
    public static CountingLane NegMulAdd(CountingLane a, CountingLane b, CountingLane c) => c - (a * b);
    public static CountingLane Sqrt(CountingLane a) => Count(Math.Sqrt(a.v));
    public static CountingLane Abs(CountingLane a) => Math.Abs(a.v);
    public static CountingLane Floor(CountingLane a) => Math.Floor(a.v);
    public static CountingLane Max(CountingLane a, CountingLane b) => double.MaxNative(a.v, b.v);
    public static CountingLane Min(CountingLane a, CountingLane b) => double.MinNative(a.v, b.v);
    public static CountingLane IfLess(CountingLane a, CountingLane b, CountingLane then, CountingLane otherwise) => a.v < b.v ? then : otherwise;

    private static CountingLane Count(double result)
    {
        Operations++;
        return result;
    }
}
