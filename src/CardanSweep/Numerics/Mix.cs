namespace CardanSweep.Numerics;

/// <summary>Random numbers as pure functions of a seed and an index, the same on every machine and in every release.</summary>
internal static class Mix
{
    /// <summary>Output number <paramref name="index"/> of SplitMix64 (Steele, Lea and Flood, 2014), from a scrambled seed.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Of(ulong seed, ulong index) => Scramble(Scramble(seed + Golden) + (Golden * (index + 1)));

    /// <summary>A whole number from 0 to count − 1.</summary>
    [MethodImpl(Jit.Inline)]
    public static long Below(ulong bits, long count) => (long)Math.BigMul(bits, (ulong)count, out _);

    private const ulong Golden = 0x9E3779B97F4A7C15;

    [MethodImpl(Jit.Inline)]
    private static ulong Scramble(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
