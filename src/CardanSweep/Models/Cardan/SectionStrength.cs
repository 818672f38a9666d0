using CardanSweep.Numerics;

namespace CardanSweep.Models.Cardan;

/// <summary>The stress in each bar per unit of load, kept in the memory that follows a joint's inputs.</summary>
internal static class SectionStrength
{
    public const int MemoryEnd = JointSlots.InputCount + (JointSlots.BarCount * PerBar);

    private const int PerBar = 2, PerForce = 0, PerMoment = 1;

    /// <summary>Keeps a bar's 1/A and r/I.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Store<T, TMemory>(TMemory memory, int bar, T perForce, T perMoment)
        where T : unmanaged, ILane<T>
        where TMemory : struct, ILaneMemory<T>
    {
        memory[Slot(bar) + PerForce] = perForce;
        memory[Slot(bar) + PerMoment] = perMoment;
    }

    /// <summary>
    /// The square of the nominal von Mises stress at a bar's worse end: (|N|/A + |Mb|·r/I)² + 3(T·r/J)², with J = 2I.
    /// The bending moments at each end are (in-plane, out-of-plane).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T StressSquared<T, TMemory>(TMemory memory, int bar, T axial, T torsion, in Vector2<T> start, in Vector2<T> end)
        where T : unmanaged, ILane<T>
        where TMemory : struct, ILaneMemory<T>
    {
        T perMoment = memory[Slot(bar) + PerMoment];
        T bending = T.Sqrt(T.Max(start.Dot(start), end.Dot(end)));
        T normal = T.MulAdd(T.Abs(axial), memory[Slot(bar) + PerForce], bending * perMoment);
        T twiceShear = torsion * perMoment;
        return T.MulAdd(normal, normal, 0.75 * twiceShear * twiceShear);
    }

    [MethodImpl(Jit.Inline)]
    private static int Slot(int bar) => JointSlots.InputCount + ((bar - 1) * PerBar);
}
