using CardanSweep.Execution;
using CardanSweep.Models;
using Parquet;
using Parquet.Schema;

namespace CardanSweep.Results;

/// <summary>Writes batches as row groups, with nulls for the outputs of rows that failed.</summary>
internal sealed class BatchEncoder(SweepPlan plan, ResultSchema schema, int capacity)
{
    private readonly long[] designs = new long[capacity];
    private readonly int[] isPresent = new int[capacity];
    private readonly ReadOnlyMemory<char>[] texts = new ReadOnlyMemory<char>[capacity];
    private readonly string[] statusNames = [.. Enumerable.Range(0, Statuses.Count).Select(status => plan.Study.Model.NameOf((CaseStatus)status))];
    private readonly double[] packed = new double[capacity];

    /// <summary>The levels and status texts of rows that are all ok, which most batches share, are in place.</summary>
    private bool holdsAllOk;

    private ReadOnlyMemory<char>[]? spelt;

    public void Write(ParquetWriter file, Batch batch)
    {
        using ParquetRowGroupWriter group = file.CreateRowGroup();
        NumberDesigns(batch);
        Write<long>(group, schema.Design, designs.AsMemory(0, batch.Count));
        for (int factor = 0; factor < schema.Parameters.Length; factor++)
            {
            Memory<double> values = batch.Parameters[factor].AsMemory(0, batch.Count);
            if (plan.Factors[factor].Parameter.Choices is { } choices)
                Write<ReadOnlyMemory<char>>(group, schema.Parameters[factor], Spell(values.Span, choices));
            else
                Write<double>(group, schema.Parameters[factor], values);
        }

        bool hasFailures = batch.HasFailures;
        if (hasFailures || !holdsAllOk)
            MarkStatus(batch, hasFailures);
        for (int column = 0; column < schema.Outputs.Length; column++)
        {
            Memory<double> values = batch.Outputs[column].AsMemory(0, batch.Count);
            Write<double>(group, schema.Outputs[column], hasFailures ? WithoutFailures(values.Span) : values, isPresent.AsMemory(0, batch.Count));
        }

        Write<ReadOnlyMemory<char>>(group, schema.Status, texts.AsMemory(0, batch.Count));
        group.CompleteValidate();
    }

    private static void Write<TValue>(ParquetRowGroupWriter group, DataField field, ReadOnlyMemory<TValue> values, ReadOnlyMemory<int>? levels = null)
        where TValue : struct => group.WriteAllPartsAsync(field, values, levels, null, CancellationToken.None).GetAwaiter().GetResult();

    private Memory<ReadOnlyMemory<char>> Spell(ReadOnlySpan<double> indices, string[] choices)
    {
        spelt ??= new ReadOnlyMemory<char>[capacity];
        for (int row = 0; row < indices.Length; row++)
            spelt[row] = choices[(int)indices[row]].AsMemory();
        return spelt.AsMemory(0, indices.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NumberDesigns(Batch batch)
    {
        long perDesign = plan.RowsPerDesign;
        (long design, long within) = Math.DivRem(batch.FirstRow, perDesign);
        foreach (ref long cell in designs.AsSpan(0, batch.Count))
        {
            cell = design;
            if (++within == perDesign)
                (design, within) = (design + 1, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkStatus(Batch batch, bool hasFailures)
    {
        for (int row = 0; row < (hasFailures ? batch.Count : capacity); row++)
        {
            CaseStatus status = hasFailures ? batch.Status[row] : CaseStatus.Ok;
            isPresent[row] = status == CaseStatus.Ok ? 1 : 0;
            texts[row] = statusNames[(int)status].AsMemory();
        }

        holdsAllOk = !hasFailures;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Memory<double> WithoutFailures(ReadOnlySpan<double> values)
    {
        int count = 0;
        for (int row = 0; row < values.Length; row++)
        {
            packed[count] = values[row];
            count += isPresent[row];
        }

        return packed.AsMemory(0, count);
    }
}
