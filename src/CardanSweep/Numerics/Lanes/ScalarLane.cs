namespace CardanSweep.Numerics.Lanes;

/// <summary>One case on the CPU. It rounds as the vector lanes do, so all give the same bits.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct ScalarLane(double value) : ILane<ScalarLane>
{
    public readonly double Value = value;

    [MethodImpl(Jit.Inline)] public static implicit operator ScalarLane(double value) => new(value);
    [MethodImpl(Jit.Inline)] public static ScalarLane operator +(ScalarLane a, ScalarLane b) => new(a.Value + b.Value);
    [MethodImpl(Jit.Inline)] public static ScalarLane operator -(ScalarLane a, ScalarLane b) => new(a.Value - b.Value);
    [MethodImpl(Jit.Inline)] public static ScalarLane operator *(ScalarLane a, ScalarLane b) => new(a.Value * b.Value);
    [MethodImpl(Jit.Inline)] public static ScalarLane operator /(ScalarLane a, ScalarLane b) => new(a.Value / b.Value);
    [MethodImpl(Jit.Inline)] public static ScalarLane operator -(ScalarLane a) => new(-a.Value);
    [MethodImpl(Jit.Inline)] public static ScalarLane MulAdd(ScalarLane a, ScalarLane b, ScalarLane c) => new(double.MultiplyAddEstimate(a.Value, b.Value, c.Value));
    [MethodImpl(Jit.Inline)] public static ScalarLane NegMulAdd(ScalarLane a, ScalarLane b, ScalarLane c) => new(double.MultiplyAddEstimate(-a.Value, b.Value, c.Value));
    [MethodImpl(Jit.Inline)] public static ScalarLane Sqrt(ScalarLane a) => new(Math.Sqrt(a.Value));
    [MethodImpl(Jit.Inline)] public static ScalarLane Abs(ScalarLane a) => new(Math.Abs(a.Value));
    [MethodImpl(Jit.Inline)] public static ScalarLane Floor(ScalarLane a) => new(Math.Floor(a.Value));
    [MethodImpl(Jit.Inline)] public static ScalarLane Max(ScalarLane a, ScalarLane b) => new(double.MaxNative(a.Value, b.Value));
    [MethodImpl(Jit.Inline)] public static ScalarLane Min(ScalarLane a, ScalarLane b) => new(double.MinNative(a.Value, b.Value));

    [MethodImpl(Jit.Inline)]
    public static ScalarLane IfLess(ScalarLane a, ScalarLane b, ScalarLane then, ScalarLane otherwise) =>
        new(a.Value < b.Value ? then.Value : otherwise.Value);
}
