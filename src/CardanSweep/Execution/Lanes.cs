using System.Runtime.InteropServices;
using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution;

/// <summary>Moves values between lanes and columns.</summary>
internal static class Lanes<T>
    where T : unmanaged, ILane<T>
{
    public static int Width { [MethodImpl(Jit.Inline)] get => Unsafe.SizeOf<T>() / sizeof(double); }

    [MethodImpl(Jit.Inline)]
    public static T Load(double[] column, int row) => MemoryMarshal.Read<T>(MemoryMarshal.AsBytes(column.AsSpan(row, Width)));

    /// <summary>Adding zero turns −0 into 0, which is all that a reader should see.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Store(T value, double[] column, int row) => MemoryMarshal.Write(MemoryMarshal.AsBytes(column.AsSpan(row, Width)), value + 0.0);

    [MethodImpl(Jit.Inline)]
    public static void StoreStatus(T status, CaseStatus[] column, int row)
    {
        for (int lane = 0; lane < Width; lane++)
            column[row + lane] = (CaseStatus)double.ConvertToIntegerNative<int>(At(ref status, lane));
    }

    [MethodImpl(Jit.Inline)]
    public static bool HaveSameBits(T a, T b) => MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in a)).SequenceEqual(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in b)));

    [MethodImpl(Jit.Inline)]
    public static ref double At(ref T value, int lane) => ref Unsafe.Add(ref Unsafe.As<T, double>(ref value), lane);
}
