using CardanSweep.Numerics;

namespace CardanSweep.Models.Cardan;

/// <summary>Where a joint's inputs lie in kernel memory, and its switches in the kernel's table.</summary>
internal static class JointSlots
{
    public const int BarCount = 14;

    public const int Alpha = 0, Torque = 1, Density = 2;
    public const int InputShaftLength = 3, InputReach = 4, InputRadius = 5;
    public const int OutputShaftLength = 6, OutputReach = 7, OutputRadius = 8;

    /// <summary>Offsets from <see cref="Bar"/>.</summary>
    public const int Diameter = 0, YoungsModulus = 1, ShearModulus = 2;

    public const int InputCount = FirstBar + (BarCount * PerBar);

    /// <summary>Table entries, each 0 or 1.</summary>
    public const int IsSymmetric = 0, WantsStress = 1, SwitchCount = 2;

    private const int FirstBar = 9, PerBar = 3;

    /// <summary>The first slot of a bar, numbered from 1.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Bar(int bar) => FirstBar + ((bar - 1) * PerBar);
}
