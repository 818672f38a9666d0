namespace CardanSweep.Numerics;

/// <summary>How hot methods ask to be compiled.</summary>
internal static class Jit
{
    /// <summary>Algebra that melts into its caller.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A method of its own, optimised from its first call. RyuJIT stops inlining after about 870 calls in
    /// one method and the rest runs ten times slower, so long formulas are cut into stages.
    /// </summary>
    public const MethodImplOptions Stage = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;
}
