using CardanSweep.Studies.Documents;
using MathNet.Numerics.Distributions;

namespace CardanSweep.Studies.Sampling;

/// <summary>The distribution of one parameter, in its stored unit.</summary>
/// <param name="Kind">Its key in a study.</param>
/// <param name="Values">The values under that key.</param>
internal abstract record Distribution(string Kind, double[] Values)
{
    /// <summary>No draw lies outside these.</summary>
    public virtual (double Least, double Most) Extent => (Values[0], Values[^1]);

    public virtual bool IsBounded => true;

    /// <summary>Where a local derivative is taken.</summary>
    public virtual double Nominal => Quantile(0.5);

    public double Quantile(double share) => Math.Clamp(Unclamped(share), Extent.Least, Extent.Most);

    public virtual TableNode Describe() => new() { [Kind] = ListNode.Of(Values) };

    protected abstract double Unclamped(double share);
}

internal sealed record UniformDistribution(double Low, double High) : Distribution("uniform", [Low, High])
{
    protected override double Unclamped(double share) => double.Lerp(Low, High, share);
}

internal sealed record LogUniformDistribution(double Low, double High) : Distribution("log_uniform", [Low, High])
{
    private readonly double from = Math.Log(Low), to = Math.Log(High);

    protected override double Unclamped(double share) => Math.Exp(double.Lerp(from, to, share));
}

internal sealed record TriangularDistribution(double Low, double Mode, double High) : Distribution("triangular", [Low, Mode, High])
{
    public override double Nominal => Mode;

    protected override double Unclamped(double share) => double.Lerp(Low, High, Triangular.InvCDF(0, 1, (Mode - Low) / (High - Low), share));
}

internal sealed record NormalDistribution : Distribution
{
    /// <summary>In standard deviations: the quantile of the least share that is ever drawn lies within this.</summary>
    private const double Reach = 8.3;

    private readonly double[]? within;

    // A window above the mean is mirrored below it, where the distribution function keeps its digits.
    private readonly double sign = 1, lowShare, highShare = 1;

    public NormalDistribution(double mean, double deviation, double[]? within)
        : base("normal", [mean, deviation])
    {
        this.within = within;
        Extent = within is null ? (mean - (Reach * deviation), mean + (Reach * deviation)) : (within[0], within[1]);
        if (within is null)
            return;
        sign = within[0] > mean ? -1 : 1;
        (lowShare, highShare) = (Normal.CDF(0, 1, sign * (within[0] - mean) / deviation), Normal.CDF(0, 1, sign * (within[1] - mean) / deviation));
    }

    public override (double Least, double Most) Extent { get; }

    public override bool IsBounded => within is not null;

    public override double Nominal => Extent.Least < Values[0] && Values[0] < Extent.Most ? Values[0] : base.Nominal;

    /// <summary>The probability of the window.</summary>
    public double Share => Math.Abs(highShare - lowShare);

    public override TableNode Describe() => new() { [Kind] = ListNode.Of(Values), ["within"] = within is null ? null : ListNode.Of(within) };

    protected override double Unclamped(double share) => Values[0] + (sign * Values[1] * Normal.InvCDF(0, 1, double.Lerp(lowShare, highShare, share)));
}
