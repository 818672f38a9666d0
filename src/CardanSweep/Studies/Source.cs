using CardanSweep.Models;
using CardanSweep.Studies.Grids;
using CardanSweep.Studies.Units;

namespace CardanSweep.Studies;

/// <summary>A constant, or a factor.</summary>
internal sealed record Source(double Constant, Factor? Factor)
{
    public (double Least, double Most) Extent => Factor?.Axis.Extent ?? (Constant, Constant);

    public double this[long design] => Factor?[design] ?? Constant;

    public Source Scaled(Parameter follower, double times) =>
        new(Decimals.Multiply(Constant, times), Factor is null ? null : new(follower, new ScaledAxis(Factor.Axis, times), Factor.Stride));
}
