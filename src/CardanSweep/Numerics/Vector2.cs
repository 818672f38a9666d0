namespace CardanSweep.Numerics;

/// <summary>A vector of two components in each lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Vector2<T>(T x, T y)
    where T : unmanaged, ILane<T>
{
    public readonly T X = x, Y = y;

    [MethodImpl(Jit.Inline)] public static Vector2<T> operator +(in Vector2<T> a, in Vector2<T> b) => new(a.X + b.X, a.Y + b.Y);
    [MethodImpl(Jit.Inline)] public static Vector2<T> operator -(in Vector2<T> a, in Vector2<T> b) => new(a.X - b.X, a.Y - b.Y);
    [MethodImpl(Jit.Inline)] public static Vector2<T> operator *(T s, in Vector2<T> a) => new(s * a.X, s * a.Y);

    [MethodImpl(Jit.Inline)] public T Dot(in Vector2<T> b) => T.MulAdd(X, b.X, Y * b.Y);
}
