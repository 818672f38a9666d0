using CardanSweep.Models;

namespace CardanSweep.Execution;

/// <summary>Gives a status to the rows that break a rule. Whatever the kernel made of them is dropped.</summary>
internal sealed record RuleCheck(DesignRule Rule, KernelInput[] Inputs)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Batch batch)
    {
        double[] values = [.. Inputs.Select(input => input.Constant)];
        for (int row = 0; row < batch.Count; row++)
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (Inputs[i].Factor >= 0)
                    values[i] = batch.Parameters[Inputs[i].Factor][row];
            }

            if (batch.Status[row] < Rule.Status && !Rule.Holds(values))
                batch.Status[row] = Rule.Status;
        }
    }
}
