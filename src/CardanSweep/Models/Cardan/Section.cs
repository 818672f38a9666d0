using CardanSweep.Numerics;

namespace CardanSweep.Models.Cardan;

/// <summary>The cross-section and material of a bar. Each part is plane, which tells the two bending axes apart.</summary>
internal struct Section<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>A, in m².</summary>
    public T Area;

    /// <summary>1/EA, in 1/N.</summary>
    public T Stretching;

    /// <summary>1/GJ, in 1/(N·m²).</summary>
    public T Twisting;

    /// <summary>1/EI for bending within the part's plane and out of it, in 1/(N·m²).</summary>
    public T BendingInPlane, BendingOutOfPlane;

    /// <summary>Reads a bar, numbered from 1, and leaves its <see cref="SectionStrength"/> in memory if stress is wanted.</summary>
    [MethodImpl(Jit.Inline)]
    public static Section<T> Read<TMemory>(TMemory memory, int bar)
        where TMemory : struct, ILaneMemory<T>
    {
        int slot = JointSlots.Bar(bar);
        T diameter = memory[slot + JointSlots.Diameter];
        T area = Math.PI / 4 * diameter * diameter;
        T inertia = 1.0 / 16 * area * diameter * diameter;
        if (memory.Table(JointSlots.WantsStress) != 0)
            SectionStrength.Store<T, TMemory>(memory, bar, 1.0 / area, 0.5 * diameter / inertia);

        T youngs = memory[slot + JointSlots.YoungsModulus];
        Section<T> section;
        section.Area = area;
        section.Stretching = 1.0 / (youngs * area);
        section.Twisting = 0.5 / (memory[slot + JointSlots.ShearModulus] * inertia);
        section.BendingInPlane = section.BendingOutOfPlane = 1.0 / (youngs * inertia);
        return section;
    }
}
