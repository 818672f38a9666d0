namespace CardanSweep.Numerics;

/// <summary>A truth as a type argument. The compiler drops the code that it turns off.</summary>
internal interface ISwitch
{
    static abstract bool IsOn { get; }
}

internal readonly struct On : ISwitch
{
    public static bool IsOn { [MethodImpl(Jit.Inline)] get => true; }
}

internal readonly struct Off : ISwitch
{
    public static bool IsOn { [MethodImpl(Jit.Inline)] get => false; }
}
