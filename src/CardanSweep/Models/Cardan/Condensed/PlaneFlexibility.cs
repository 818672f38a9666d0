using CardanSweep.Numerics;

namespace CardanSweep.Models.Cardan.Condensed;

/// <summary>The twist about the centre of the cross per unit of <see cref="PlaneLoad{T}"/>. Bars in series add.</summary>
internal struct PlaneFlexibility<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>Over (Fu, Fw, Mv).</summary>
    public Symmetric3<T> InPlane;

    /// <summary>Over (Fv, Mu).</summary>
    public Symmetric2<T> OutOfPlane;

    /// <summary>Rotation about w per unit of Fv. The bearing takes it up freely.</summary>
    public T Swing;

    [MethodImpl(Jit.Inline)]
    public static PlaneFlexibility<T> operator +(in PlaneFlexibility<T> a, in PlaneFlexibility<T> b) =>
        new() { InPlane = a.InPlane + b.InPlane, OutOfPlane = a.OutOfPlane + b.OutOfPlane, Swing = a.Swing + b.Swing };

    /// <summary>
    /// Adds an elastic element centred on c = (u, 0, w): Bᵀ·diag(sliding, turning)·B, where B·(f, m) = (f, m − c × f).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Add(T u, T w, in Vector3<T> sliding, in Vector3<T> turning)
    {
        T aboutU = turning.X * w, aboutVByW = -(turning.Y * w), aboutVByU = turning.Y * u, aboutW = turning.Z * u;
        InPlane += new Symmetric3<T>(
            T.NegMulAdd(aboutVByW, w, sliding.X), aboutVByW * u, aboutVByW, T.MulAdd(aboutVByU, u, sliding.Z), aboutVByU, turning.Y);
        OutOfPlane += new Symmetric2<T>(T.MulAdd(aboutW, u, T.MulAdd(aboutU, w, sliding.Y)), aboutU, turning.X);
        Swing -= aboutW;
    }

    /// <summary>
    /// Adds a straight bar along u or w with its midpoint at (u, 0, w). About that point its flexibility is diagonal:
    /// l/EA and l/GJ along the bar, l³/12EI and l/EI across it.
    /// </summary>
    /// <returns>The bar's volume.</returns>
    [MethodImpl(Jit.Stage)]
    public T AddBar<TMemory>(TMemory memory, int bar, bool alongU, in T length, in T u, in T w)
        where TMemory : struct, ILaneMemory<T>
    {
        Section<T> section = Section<T>.Read(memory, bar);
        T stretch = length * section.Stretching, twist = length * section.Twisting;
        T bendIn = length * section.BendingInPlane, bendOut = length * section.BendingOutOfPlane;
        T lever = 1.0 / 12 * length * length;
        T swayIn = lever * bendIn, swayOut = lever * bendOut;
        Add(
            u,
            w,
            alongU ? new(stretch, swayOut, swayIn) : new Vector3<T>(swayIn, swayOut, stretch),
            alongU ? new(twist, bendIn, bendOut) : new Vector3<T>(bendOut, bendIn, twist));
        return length * section.Area;
    }

    /// <summary>The rotation about (u, v, w) under a load.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Vector3<T> Rotation(in PlaneLoad<T> load) =>
        new(OutOfPlane.RowY.Dot(load.OutOfPlane), InPlane.RowZ.Dot(load.InPlane), Swing * load.Fv);
}
