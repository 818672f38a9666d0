using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>Runs the loop of one <see cref="Reduction"/>, and hides the type that the loop is compiled for.</summary>
internal abstract unsafe class OutputReducer<T, TKernel, TCase>
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    /// <summary>A loop of its own takes some milliseconds to compile, and repays them from about this many cases.</summary>
    private const long CasesWorthALoop = 4_000_000;

    public static OutputReducer<T, TKernel, TCase> For(Reduction reduction, long cases)
    {
        if (cases < CasesWorthALoop || reduction.Output.IsConstant)
            return new Typed<VariableCode>(reduction, new(reduction.Output.Code));
        IOutputCode code = OutputCodes.Constant(reduction.Output.Code);
        Type type = typeof(OutputReducer<,,>.Typed<>).MakeGenericType(typeof(T), typeof(TKernel), typeof(TCase), code.GetType());
        return (OutputReducer<T, TKernel, TCase>)Activator.CreateInstance(type, reduction, code)!;
    }

    /// <inheritdoc cref="KernelHost{T, TKernel, TCase}.AddFull"/>
    public abstract void Add(KernelHost<T, TKernel, TCase> host, CyclePoint<T>* points, int count, CycleSummary<T>* summary, in T first, double step);

    private sealed class Typed<TCode>(Reduction reduction, TCode code) : OutputReducer<T, TKernel, TCase>
        where TCode : struct, IOutputCode
    {
        [MethodImpl(Jit.Stage)]
        public override void Add(KernelHost<T, TKernel, TCase> host, CyclePoint<T>* points, int count, CycleSummary<T>* summary, in T first, double step)
        {
            if (reduction.IsFull)
                host.AddFull(code, reduction.Output.IsSquared, points, count, summary, first, step);
            else
                host.AddBounds(code, points, count, summary);
        }
    }
}
