namespace CardanSweep.Numerics;

/// <summary>A vector of three components in each lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Vector3<T>(T x, T y, T z)
    where T : unmanaged, ILane<T>
{
    public readonly T X = x, Y = y, Z = z;

    [MethodImpl(Jit.Inline)] public static Vector3<T> operator +(in Vector3<T> a, in Vector3<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);
    [MethodImpl(Jit.Inline)] public static Vector3<T> operator -(in Vector3<T> a, in Vector3<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);
    [MethodImpl(Jit.Inline)] public static Vector3<T> operator -(in Vector3<T> a) => new(-a.X, -a.Y, -a.Z);
    [MethodImpl(Jit.Inline)] public static Vector3<T> operator *(T s, in Vector3<T> a) => new(s * a.X, s * a.Y, s * a.Z);

    [MethodImpl(Jit.Inline)] public T Dot(in Vector3<T> b) => T.MulAdd(X, b.X, T.MulAdd(Y, b.Y, Z * b.Z));
}
