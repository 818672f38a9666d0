using System.Runtime.Intrinsics;

namespace CardanSweep.Numerics.Lanes;

/// <summary>Two cases: SSE2 or NEON.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Lane128(Vector128<double> value) : ILane<Lane128>
{
    private readonly Vector128<double> v = value;

    [MethodImpl(Jit.Inline)] public static implicit operator Lane128(double value) => new(Vector128.Create(value));
    [MethodImpl(Jit.Inline)] public static Lane128 operator +(Lane128 a, Lane128 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)] public static Lane128 operator -(Lane128 a, Lane128 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)] public static Lane128 operator *(Lane128 a, Lane128 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)] public static Lane128 operator /(Lane128 a, Lane128 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lane128 operator -(Lane128 a) => new(-a.v);
    [MethodImpl(Jit.Inline)] public static Lane128 MulAdd(Lane128 a, Lane128 b, Lane128 c) => new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)] public static Lane128 NegMulAdd(Lane128 a, Lane128 b, Lane128 c) => new(Vector128.MultiplyAddEstimate(-a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)] public static Lane128 Sqrt(Lane128 a) => new(Vector128.Sqrt(a.v));
    [MethodImpl(Jit.Inline)] public static Lane128 Abs(Lane128 a) => new(Vector128.Abs(a.v));
    [MethodImpl(Jit.Inline)] public static Lane128 Floor(Lane128 a) => new(Vector128.Floor(a.v));
    [MethodImpl(Jit.Inline)] public static Lane128 Max(Lane128 a, Lane128 b) => new(Vector128.MaxNative(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lane128 Min(Lane128 a, Lane128 b) => new(Vector128.MinNative(a.v, b.v));

    [MethodImpl(Jit.Inline)]
    public static Lane128 IfLess(Lane128 a, Lane128 b, Lane128 then, Lane128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), then.v, otherwise.v));
}
