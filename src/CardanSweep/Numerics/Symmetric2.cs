namespace CardanSweep.Numerics;

/// <summary>A symmetric 2×2 matrix in each lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Symmetric2<T>(T xx, T xy, T yy)
    where T : unmanaged, ILane<T>
{
    public readonly T XX = xx, XY = xy, YY = yy;

    public Vector2<T> RowX { [MethodImpl(Jit.Inline)] get => new(XX, XY); }

    public Vector2<T> RowY { [MethodImpl(Jit.Inline)] get => new(XY, YY); }

    public T Determinant { [MethodImpl(Jit.Inline)] get => T.NegMulAdd(XY, XY, XX * YY); }

    [MethodImpl(Jit.Inline)]
    public static Symmetric2<T> operator +(in Symmetric2<T> a, in Symmetric2<T> b) => new(a.XX + b.XX, a.XY + b.XY, a.YY + b.YY);

    /// <summary>The determinant times the solution of this·x = b.</summary>
    [MethodImpl(Jit.Inline)]
    public Vector2<T> AdjugateTimes(in Vector2<T> b) => new(T.NegMulAdd(XY, b.Y, YY * b.X), T.NegMulAdd(XY, b.X, XX * b.Y));

    [MethodImpl(Jit.Inline)]
    public Vector2<T> Solve(in Vector2<T> b) => (T)1.0 / Determinant * AdjugateTimes(b);
}
