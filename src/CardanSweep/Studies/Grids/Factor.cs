using CardanSweep.Models;

namespace CardanSweep.Studies.Grids;

/// <summary>A parameter that varies. It takes its axis's next value every <paramref name="Stride"/> rows, and wraps around.</summary>
internal sealed record Factor(Parameter Parameter, Axis Axis, long Stride)
{
    public double this[long row] => Axis[row / Stride % Axis.Count];

    /// <summary>The rows from this one on that have its value.</summary>
    public long RunFrom(long row) => Stride - (row % Stride);

    /// <summary>The values of consecutive rows. Each distinct value is worked out once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(long firstRow, Span<double> values)
    {
        long count = Axis.Count, index = firstRow / Stride % count, run = RunFrom(firstRow);
        int period = (int)Math.Min(values.Length, count * Stride), filled = 0;
        for (; filled < period; run = Stride, index = index + 1 == count ? 0 : index + 1)
        {
            int length = (int)Math.Min(run, period - filled);
            if (length == 1)
                values[filled] = Axis[index];
            else
                values.Slice(filled, length).Fill(Axis[index]);
            filled += length;
        }

        for (; filled < values.Length; filled *= 2)
            values[..Math.Min(filled, values.Length - filled)].CopyTo(values[filled..]);
    }
}
