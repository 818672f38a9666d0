using CardanSweep.Numerics;

namespace CardanSweep.Models;

/// <summary>
/// A model's mechanics, in stages so that a back end can hoist each out of the loops that do not change it.
/// The implementing struct holds what a design's cases share. It keeps to the C# that ILGPU compiles.
/// </summary>
/// <typeparam name="T">The lane.</typeparam>
/// <typeparam name="TMemory">Holds the inputs of <see cref="KernelPlan.Inputs"/> from index 0, then scratch space.</typeparam>
/// <typeparam name="TCase">The solved case, unless the kernel <see cref="KernelPlan.SolvesIntoMemory"/>.</typeparam>
internal interface IKernel<T, TMemory, TCase>
    where T : unmanaged, ILane<T>
    where TMemory : struct, ILaneMemory<T>
    where TCase : unmanaged
{
    /// <summary><see cref="Begin"/> fits into one loop with <see cref="Solve"/>, in registers and in the JIT's budget.</summary>
    static virtual bool HasShortBegin { [MethodImpl(Jit.Inline)] get => false; }

    /// <summary>Does the work that depends on the design alone.</summary>
    /// <returns>A <see cref="CaseStatus"/> in each lane.</returns>
    T Prepare(TMemory memory);

    /// <summary>Stands in for <see cref="Prepare"/> where only <see cref="KernelPlan.AdjustableInputs"/> have changed, with the same bits.</summary>
    T Adjust(TMemory memory) => throw new NotSupportedException();

    /// <summary>
    /// Does the roots and divisions that a case begins with. A processor would stand idle through them, so a back
    /// end may begin many cases before it solves the first.
    /// </summary>
    void Begin(TMemory memory, in CyclePoint<T> point, ref TCase solved);

    /// <summary>Solves a begun case: the prepared design at one point of its cycle.</summary>
    /// <returns>A <see cref="CaseStatus"/> in each lane.</returns>
    T Solve(TMemory memory, in CyclePoint<T> point, ref TCase solved);

    /// <summary>The output with the given <see cref="Output.Code"/>, or its square if it <see cref="Output.IsSquared"/>.</summary>
    T Evaluate(TMemory memory, in CyclePoint<T> point, in TCase solved, int output);
}

/// <summary>Names a kernel apart from its lane and memory, which the back end chooses.</summary>
internal interface IKernelFamily
{
    /// <summary>Hands the kernel's concrete type to <paramref name="user"/>.</summary>
    TResult Bind<T, TMemory, TResult>(IKernelUser<T, TMemory, TResult> user)
        where T : unmanaged, ILane<T>
        where TMemory : struct, ILaneMemory<T>;
}

/// <summary>Builds something, such as a solver, around a kernel's concrete type.</summary>
internal interface IKernelUser<T, TMemory, out TResult>
    where T : unmanaged, ILane<T>
    where TMemory : struct, ILaneMemory<T>
{
    TResult Use<TKernel, TCase>()
        where TKernel : unmanaged, IKernel<T, TMemory, TCase>
        where TCase : unmanaged;
}
