using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CardanSweep.Numerics.Lanes;

/// <summary>Eight cases: AVX-512.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Lane512(Vector512<double> value) : ILane<Lane512>
{
    private readonly Vector512<double> v = value;

    [MethodImpl(Jit.Inline)] public static implicit operator Lane512(double value) => new(Vector512.Create(value));
    [MethodImpl(Jit.Inline)] public static Lane512 operator +(Lane512 a, Lane512 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)] public static Lane512 operator -(Lane512 a, Lane512 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)] public static Lane512 operator *(Lane512 a, Lane512 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)] public static Lane512 operator /(Lane512 a, Lane512 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lane512 operator -(Lane512 a) => new(-a.v);
    [MethodImpl(Jit.Inline)] public static Lane512 MulAdd(Lane512 a, Lane512 b, Lane512 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)] public static Lane512 Sqrt(Lane512 a) => new(Vector512.Sqrt(a.v));
    [MethodImpl(Jit.Inline)] public static Lane512 Abs(Lane512 a) => new(Vector512.Abs(a.v));
    [MethodImpl(Jit.Inline)] public static Lane512 Floor(Lane512 a) => new(Vector512.Floor(a.v));
    [MethodImpl(Jit.Inline)] public static Lane512 Max(Lane512 a, Lane512 b) => new(Vector512.MaxNative(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lane512 Min(Lane512 a, Lane512 b) => new(Vector512.MinNative(a.v, b.v));

    /// <summary>The JIT does not fold a negation into the portable form.</summary>
    [MethodImpl(Jit.Inline)]
    public static Lane512 NegMulAdd(Lane512 a, Lane512 b, Lane512 c) =>
        new(Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a.v, b.v, c.v) : Vector512.MultiplyAddEstimate(-a.v, b.v, c.v));

    [MethodImpl(Jit.Inline)]
    public static Lane512 IfLess(Lane512 a, Lane512 b, Lane512 then, Lane512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v));
}
