using CardanSweep.Numerics;

namespace CardanSweep.Models.Cardan.Condensed;

/// <summary>
/// The force rows of a half's flexibility as the cross sees them. The cross's frame (p, q, w) has p normal to the
/// cross; the half is tilted from it about w, so that u = cos·p + sin·q. The cross passes a moment about p alone.
/// </summary>
internal readonly struct TiltedHalf<T>
    where T : unmanaged, ILane<T>
{
    private readonly T uu, vv, uw, ww, difference, vByMu, wByMv, coupling;

    /// <summary>Keeps the entries that the tilt mixes, times a scale that brings them near 1.</summary>
    [MethodImpl(Jit.Inline)]
    public TiltedHalf(in PlaneFlexibility<T> half, T scale)
    {
        uu = scale * half.InPlane.XX;
        vv = scale * half.OutOfPlane.XX;
        uw = scale * half.InPlane.XY;
        ww = scale * half.InPlane.YY;
        difference = uu - vv;
        vByMu = scale * half.OutOfPlane.XY;
        wByMv = scale * half.InPlane.YZ;
        coupling = T.MulAdd(scale, half.InPlane.XZ, vByMu);
    }

    public T Trace { [MethodImpl(Jit.Inline)] get => uu + vv + ww; }

    /// <summary>A lower bound on the least eigenvalue of <see cref="PerForce"/>, at any tilt.</summary>
    public T Least { [MethodImpl(Jit.Inline)] get => T.Min(vv, new Symmetric2<T>(uu, uw, ww).Determinant / (uu + ww)); }

    /// <summary>A force (p, q, w) and a moment about p, in the half's own frame.</summary>
    [MethodImpl(Jit.Inline)]
    public static PlaneLoad<T> Load(in Vector2<T> tilt, T p, T q, T w, T moment) =>
        new(T.MulAdd(tilt.X, p, tilt.Y * q), T.MulAdd(-tilt.Y, p, tilt.X * q), w, tilt.X * moment, -tilt.Y * moment);

    /// <summary>A vector (u, v, w) as (p, q, w).</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector3<T> Untilt(in Vector2<T> tilt, in Vector3<T> v) =>
        new(T.MulAdd(-tilt.Y, v.Y, tilt.X * v.X), T.MulAdd(tilt.Y, v.X, tilt.X * v.Y), v.Z);

    /// <summary>Displacement per unit force, over (p, q, w).</summary>
    [MethodImpl(Jit.Inline)]
    public Symmetric3<T> PerForce(in Vector2<T> tilt)
    {
        T sinSin = tilt.Y * tilt.Y;
        return new(T.MulAdd(-difference, sinSin, uu), difference * (tilt.X * tilt.Y), uw * tilt.X, T.MulAdd(difference, sinSin, vv), uw * tilt.Y, ww);
    }

    /// <summary>Displacement along (p, q, w) per unit moment about −p.</summary>
    [MethodImpl(Jit.Inline)]
    public Vector3<T> PerMoment(in Vector2<T> tilt) =>
        new(coupling * (tilt.X * tilt.Y), T.MulAdd(coupling, tilt.Y * tilt.Y, -vByMu), wByMv * tilt.Y);
}
