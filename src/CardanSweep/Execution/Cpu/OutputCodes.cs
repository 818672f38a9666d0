using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>An <see cref="Output.Code"/> that a loop is generic over.</summary>
internal interface IOutputCode
{
    int Value { get; }
}

/// <summary>Known at run time: one compiled loop serves every output, and chooses among them in each case.</summary>
internal readonly struct VariableCode(int value) : IOutputCode
{
    public int Value => value;
}

/// <summary>
/// Known to the JIT, which then compiles a loop with nothing in it but that output's arithmetic. C# has no constant
/// type arguments, so each type argument spells one bit by its size: byte for 0, short for 1.
/// </summary>
internal readonly unsafe struct ConstantCode<T0, T1, T2, T3, T4, T5, T6> : IOutputCode
    where T0 : unmanaged
    where T1 : unmanaged
    where T2 : unmanaged
    where T3 : unmanaged
    where T4 : unmanaged
    where T5 : unmanaged
    where T6 : unmanaged
{
    public int Value
    {
        [MethodImpl(Jit.Inline)]
        get => sizeof(T0) + (2 * sizeof(T1)) + (4 * sizeof(T2)) + (8 * sizeof(T3)) + (16 * sizeof(T4)) + (32 * sizeof(T5)) + (64 * sizeof(T6)) - 127;
    }
}

internal static class OutputCodes
{
    public static IOutputCode Constant(int code)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(code, Output.CodeLimit);
        Type[] bits = [.. Enumerable.Range(0, 7).Select(bit => ((code >> bit) & 1) == 0 ? typeof(byte) : typeof(short))];
        return (IOutputCode)Activator.CreateInstance(typeof(ConstantCode<,,,,,,>).MakeGenericType(bits))!;
    }
}
