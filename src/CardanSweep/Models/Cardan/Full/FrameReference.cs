using CardanSweep.Numerics;
using CardanSweep.Numerics.Lanes;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace CardanSweep.Models.Cardan.Full;

/// <summary>The full method's system, solved by Math.NET's LU with partial pivoting in place of our Cholesky.</summary>
/// <param name="planFor">The kernel for a design in which the given parameters differ from their defaults.</param>
internal sealed class FrameReference(Func<Func<Parameter, bool>, KernelPlan> planFor) : IReferenceSolver
{
    /// <summary>Of a pivot or the energy, as in <see cref="BatchedCholesky{T, TMemory}"/>. With less, round-off could pass 1e-8 and fail a right result.</summary>
    private const double LeastShare = 1e-7;

    private KernelPlan plan = planFor(_ => false);
    private double[] slots = [];

    private ArrayMemory Memory => new(slots, plan.Table);

    public CaseStatus Prepare(Func<Parameter, double> value)
    {
        plan = planFor(parameter => value(parameter) != parameter.Default);
        slots = new double[plan.MemorySize];
        for (int slot = 0; slot < plan.Inputs.Count; slot++)
            slots[slot] = plan.Inputs[slot] is { } parameter ? value(parameter) : 0;
        return (CaseStatus)default(FullKernel<ScalarLane, ArrayMemory>).Prepare(Memory).Value;
    }

    public CaseStatus Solve(double cycle, Span<double> outputs)
    {
        TiledSystem<ScalarLane, ArrayMemory> joint = FullKernel<ScalarLane, ArrayMemory>.Assemble(Memory, CyclePoint<ScalarLane>.At(cycle));
        int count = plan.Table[FrameTable.UnknownCount];

        // Pivoting compares entries, so they must not differ by their units.
        Vector<double> scale = CreateVector.Dense(count, i => 1 / Math.Sqrt(slots[joint.Entry(i, i)]));
        Matrix<double> matrix = CreateMatrix.Dense<double>(count, count);
        for (int row = 0; row < count; row++)
        {
            for (int column = 3 * joint.FirstColumn(row / 3); column <= row; column++)
                matrix[row, column] = matrix[column, row] = scale[row] * scale[column] * slots[joint.Entry(row, column)];
        }

        LU<double> factors = matrix.LU();
        Vector<double> load = CreateVector.Dense(count, i => scale[i] * slots[joint.Unknown(i)]), solution = factors.Solve(load);
        double leastEnergy = LeastShare * slots[FrameSlots.Leverage] * (solution * solution);
        if (solution * load < leastEnergy || !factors.U.Diagonal().ForAll(pivot => Math.Abs(pivot) > LeastShare))
            return CaseStatus.IllConditioned;
        for (int i = 0; i < count; i++)
            slots[joint.Unknown(i)] = scale[i] * solution[i];
        FrameOutputs<ScalarLane, ArrayMemory>.Recover(joint);
        slots.AsSpan(FrameSlots.Outputs, Output.CodeLimit).CopyTo(outputs);
        return CaseStatus.Ok;
    }
}
