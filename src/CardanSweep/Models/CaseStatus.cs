using CardanSweep.Numerics;

namespace CardanSweep.Models;

/// <summary>Why a row has no outputs. Of two reasons the larger is the more basic, and is the one reported.</summary>
internal enum CaseStatus : byte
{
    Ok,
    Overflow,
    IllConditioned,

    /// <summary>A model numbers its own <see cref="Model.Failures"/> from here.</summary>
    OfModel,

    OutOfRange = 15,
}

/// <summary>The way kernels raise a status.</summary>
internal static class Statuses
{
    public const int Count = (int)CaseStatus.OutOfRange + 1;

    /// <summary><paramref name="failure"/> in each lane where a &lt; b does not hold, so a NaN fails.</summary>
    [MethodImpl(Jit.Inline)]
    public static T UnlessLess<T>(T a, T b, CaseStatus failure)
        where T : unmanaged, ILane<T> => T.IfLess(a, b, 0.0, (double)(int)failure);

    /// <summary><see cref="CaseStatus.Overflow"/> in each lane that holds a NaN or an infinity.</summary>
    [MethodImpl(Jit.Inline)]
    public static T UnlessFinite<T>(T value)
        where T : unmanaged, ILane<T> => UnlessLess(T.Abs(value), (T)double.MaxValue, CaseStatus.Overflow);

    /// <summary>The value, or NaN where its source is not finite. A maximum or a division may have dropped that.</summary>
    [MethodImpl(Jit.Inline)]
    public static T CarryingNaN<T>(T value, T source)
        where T : unmanaged, ILane<T> => T.MulAdd(source, 0.0, value);
}
