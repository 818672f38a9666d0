namespace CardanSweep.Studies.Units;

/// <summary>A size in SI units, with the exponents of its dimensions. Angle counts as one, which tells N·m from N·m/rad.</summary>
internal sealed record Unit(double Size, int Length = 0, int Mass = 0, int Time = 0, int Angle = 0)
{
    public static readonly Unit One = new(1);

    public Unit Scaled(double factor) => this with { Size = Decimals.Multiply(Size, factor) };

    public Unit Times(Unit other, int power = 1) => new(
        Decimals.Multiply(Size, Math.Pow(other.Size, power)),
        Length + (power * other.Length),
        Mass + (power * other.Mass),
        Time + (power * other.Time),
        Angle + (power * other.Angle));

    public bool Measures(Unit other) => (Length, Mass, Time, Angle) == (other.Length, other.Mass, other.Time, other.Angle);
}
