using CardanSweep.Models;
using CardanSweep.Numerics;

namespace CardanSweep.Execution.Cpu;

/// <summary>The loops that take one output from a block of solved cases. It hides the type that they are compiled for.</summary>
internal abstract unsafe class OutputLoop<T, TKernel, TCase>
    where T : unmanaged, ILane<T>
    where TKernel : unmanaged, IKernel<T, CpuMemory<T>, TCase>
    where TCase : unmanaged
{
    /// <summary>A loop of its own takes some milliseconds to compile, and repays them from about this many cases.</summary>
    private const long CasesWorthALoop = 4_000_000;

    public static OutputLoop<T, TKernel, TCase> For(KernelHost<T, TKernel, TCase> host, Output output, SweepPlan plan)
    {
        if (plan.IsProbe || plan.Study.Space.Cases < CasesWorthALoop || output.IsConstant)
            return new Typed<VariableCode>(host, output.IsSquared, new(output.Code));
        IOutputCode code = OutputCodes.Constant(output.Code);
        Type type = typeof(OutputLoop<,,>.Typed<>).MakeGenericType(typeof(T), typeof(TKernel), typeof(TCase), code.GetType());
        return (OutputLoop<T, TKernel, TCase>)Activator.CreateInstance(type, host, output.IsSquared, code)!;
    }

    /// <summary>Adds each case to a summary's bounds.</summary>
    public abstract void AddBounds(CyclePoint<T>* points, int count, CycleSummary<T>* summary);

    /// <summary>The same without the lower bound.</summary>
    public abstract void AddMost(CyclePoint<T>* points, int count, CycleSummary<T>* summary);

    /// <summary>Adds each case to every statistic. Point i has the cycle index first + i·step.</summary>
    public abstract void AddFull(CyclePoint<T>* points, int count, CycleSummary<T>* summary, in T first, double step);

    /// <summary>Stores each case in a column, and adds it to its sum, so that a NaN or an infinity shows there.</summary>
    public abstract void Store(CyclePoint<T>* points, int count, double[] column, int row, T* sums);

    /// <summary>A loop works on a copy of the kernel, of which the JIT keeps the fields that it uses in registers.</summary>
    private sealed class Typed<TCode>(KernelHost<T, TKernel, TCase> host, bool isSquared, TCode code) : OutputLoop<T, TKernel, TCase>
        where TCode : struct, IOutputCode
    {
        [MethodImpl(Jit.Stage)]
        public override void AddBounds(CyclePoint<T>* points, int count, CycleSummary<T>* summary)
        {
            CpuMemory<T> memory = host.Memory;
            TKernel kernel = *host.Kernel;
            TCase* solved = host.Cases;
            T least = summary->Least, most = summary->Most, sum = summary->Sum;
            for (CyclePoint<T>* end = points + count; points < end; points++, solved++)
                CycleSummary<T>.AddBounds(kernel.Evaluate(memory, *points, *solved, code.Value), ref least, ref most, ref sum);
            summary->Least = least;
            summary->Most = most;
            summary->Sum = sum;
        }

        [MethodImpl(Jit.Stage)]
        public override void AddMost(CyclePoint<T>* points, int count, CycleSummary<T>* summary)
        {
            CpuMemory<T> memory = host.Memory;
            TKernel kernel = *host.Kernel;
            T most = summary->Most, sum = summary->Sum;
            for (TCase* solved = host.Cases, end = solved + count; solved < end; points++, solved++)
                CycleSummary<T>.AddMost(kernel.Evaluate(memory, *points, *solved, code.Value), ref most, ref sum);
            summary->Most = most;
            summary->Sum = sum;
        }

        [MethodImpl(Jit.Stage)]
        public override void AddFull(CyclePoint<T>* points, int count, CycleSummary<T>* summary, in T first, double step)
        {
            CpuMemory<T> memory = host.Memory;
            TKernel kernel = *host.Kernel;
            TCase* solved = host.Cases;
            T index = first;
            for (CyclePoint<T>* end = points + count; points < end; points++, solved++, index += step)
                summary->AddFull(kernel.Evaluate(memory, *points, *solved, code.Value), isSquared, index);
        }

        /// <summary>No copy of the kernel here: where each row is a design, a block is a single vector.</summary>
        [MethodImpl(Jit.Stage)]
        public override void Store(CyclePoint<T>* points, int count, double[] column, int row, T* sums)
        {
            CpuMemory<T> memory = host.Memory;
            for (int i = 0; i < count; i++, row += Lanes<T>.Width)
            {
                T value = host.Kernel->Evaluate(memory, points[i], host.Cases[i], code.Value);
                Lanes<T>.Store(isSquared ? T.Sqrt(value) : value, column, row);
                sums[i] += value;
            }
        }
    }
}
