using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CardanSweep.Numerics.Lanes;

/// <summary>Four cases: AVX2.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Lane256(Vector256<double> value) : ILane<Lane256>
{
    private readonly Vector256<double> v = value;

    [MethodImpl(Jit.Inline)] public static implicit operator Lane256(double value) => new(Vector256.Create(value));
    [MethodImpl(Jit.Inline)] public static Lane256 operator +(Lane256 a, Lane256 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)] public static Lane256 operator -(Lane256 a, Lane256 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)] public static Lane256 operator *(Lane256 a, Lane256 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)] public static Lane256 operator /(Lane256 a, Lane256 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)] public static Lane256 operator -(Lane256 a) => new(-a.v);
    [MethodImpl(Jit.Inline)] public static Lane256 MulAdd(Lane256 a, Lane256 b, Lane256 c) => new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)] public static Lane256 Sqrt(Lane256 a) => new(Vector256.Sqrt(a.v));
    [MethodImpl(Jit.Inline)] public static Lane256 Abs(Lane256 a) => new(Vector256.Abs(a.v));
    [MethodImpl(Jit.Inline)] public static Lane256 Floor(Lane256 a) => new(Vector256.Floor(a.v));
    [MethodImpl(Jit.Inline)] public static Lane256 Max(Lane256 a, Lane256 b) => new(Vector256.MaxNative(a.v, b.v));
    [MethodImpl(Jit.Inline)] public static Lane256 Min(Lane256 a, Lane256 b) => new(Vector256.MinNative(a.v, b.v));

    /// <summary>The JIT does not fold a negation into the portable form.</summary>
    [MethodImpl(Jit.Inline)]
    public static Lane256 NegMulAdd(Lane256 a, Lane256 b, Lane256 c) =>
        new(Fma.IsSupported ? Fma.MultiplyAddNegated(a.v, b.v, c.v) : Vector256.MultiplyAddEstimate(-a.v, b.v, c.v));

    [MethodImpl(Jit.Inline)]
    public static Lane256 IfLess(Lane256 a, Lane256 b, Lane256 then, Lane256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v));
}
