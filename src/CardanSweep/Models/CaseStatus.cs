using CardanSweep.Numerics;

namespace CardanSweep.Models;

/// <summary>Why a row has no outputs. Of two reasons the larger is the more basic, and is the one reported.</summary>
internal enum CaseStatus : byte
{
    Ok,
    Overflow,
    IllConditioned,
}

/// <summary>The names of statuses, and the way kernels raise them.</summary>
internal static class Statuses
{
    private static readonly (string Name, string Meaning)[] Texts =
    [
        ("ok", "solved"),
        ("overflow", "a result is beyond the range of float64"),
        ("ill-conditioned", "stiffnesses differ so much that round-off would spoil the answer"),
    ];

    public static int Count => Texts.Length;

    public static string Name(this CaseStatus status) => Texts[(int)status].Name;

    public static CaseStatus Named(ReadOnlySpan<char> name)
    {
        for (int status = 0; status < Texts.Length; status++)
        {
            if (name.SequenceEqual(Texts[status].Name))
                return (CaseStatus)status;
        }

        throw new InvalidDataException($"{Text.Quote(name.ToString())} is no status.");
    }

    public static string Meaning(this CaseStatus status) => Texts[(int)status].Meaning;

    /// <summary><paramref name="failure"/> in each lane where a &lt; b does not hold, so a NaN fails.</summary>
    [MethodImpl(Jit.Inline)]
    public static T UnlessLess<T>(T a, T b, CaseStatus failure)
        where T : unmanaged, ILane<T> => T.IfLess(a, b, 0.0, (double)(int)failure);

    /// <summary><see cref="CaseStatus.Overflow"/> in each lane that holds a NaN or an infinity.</summary>
    [MethodImpl(Jit.Inline)]
    public static T UnlessFinite<T>(T value)
        where T : unmanaged, ILane<T> => UnlessLess(T.Abs(value), (T)double.MaxValue, CaseStatus.Overflow);

    /// <summary>The value, or NaN where its source is not finite. A maximum may have dropped that.</summary>
    [MethodImpl(Jit.Inline)]
    public static T CarryingNaN<T>(T value, T source)
        where T : unmanaged, ILane<T> => value + (source - source);
}
