using CardanSweep.Studies.Sampling;
using MathNet.Numerics.Statistics;

namespace CardanSweep.Analysis.Sensitivity;

/// <summary>The mean, the mean magnitude and the deviation of the elementary effects: changes of the output per whole range of a parameter.</summary>
internal sealed class MorrisEstimator(MorrisSample sample) : IEstimator
{
    public static readonly string[] Measures = ["mu", "mu_star", "sigma"];

    private readonly (RunningStatistics Signed, RunningStatistics Size)[] effects = [.. sample.Parameters.Select(_ => (new RunningStatistics(), new RunningStatistics()))];

    public bool Add(long group, ReadOnlySpan<double> values)
    {
        if (values.Contains(double.NaN))
            return false;
        for (int parameter = 0; parameter < effects.Length; parameter++)
        {
            (int after, double from, double to) = sample.Step(group, parameter);
            double effect = (values[after + 1] - values[after]) / (to - from);
            effects[parameter].Signed.Push(effect);
            effects[parameter].Size.Push(Math.Abs(effect));
        }

        return true;
    }

    public double[][]? Finish(double noise) =>
        effects[0].Signed.Count < 2 ? null : [.. effects.Select(effect => new[] { effect.Signed.Mean, effect.Size.Mean, effect.Signed.StandardDeviation })];
}
