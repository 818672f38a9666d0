namespace CardanSweep.Models;

/// <summary>An input of a model.</summary>
internal sealed class Parameter(string name, Quantity quantity, string meaning)
{
    public string Name => name;

    public Quantity Quantity => quantity;

    public string Meaning => meaning;

    /// <summary>The value, in the stored unit, when the study gives none and there is no <see cref="Parent"/>.</summary>
    public double Default { get; init; }

    /// <summary>The more general parameter whose value this takes when the study gives none.</summary>
    public Parameter? Parent { get; init; }

    public Bounds Bounds { get; init; } = Bounds.Any;

    public string ColumnName => Name + Quantity.Suffix;

    /// <summary>A more specific parameter that overrides this one.</summary>
    public Parameter Refine(string name, string meaning) => new(name, quantity, meaning) { Bounds = Bounds, Parent = this };

    public string Show(double value) => Quantity.Show(value);

    /// <summary>Why a value outside <see cref="Bounds"/> is refused.</summary>
    public string Refusal(double value) => $"{Name} cannot be {Show(value)}. It must be {Bounds.Rule}.";
}

/// <summary>The values that a parameter may take by itself.</summary>
/// <param name="Above">Every value is greater than this.</param>
/// <param name="Below">Every value is less than this.</param>
/// <param name="Rule">Completes "it must be …".</param>
internal sealed record Bounds(double Above, double Below, string Rule)
{
    public static readonly Bounds Any = new(double.NegativeInfinity, double.PositiveInfinity, "finite");
    public static readonly Bounds Positive = new(0, double.PositiveInfinity, "greater than zero");
    public static readonly Bounds ShaftAngle = new(-90, 90, "between -90 deg and 90 deg, where the joint locks");

    /// <summary>Past 2⁵³ degrees a float64 no longer tells a position on the circle; this stays far below.</summary>
    public static readonly Bounds Turns = new(-1e12, 1e12, "smaller than 1e12 deg");

    public bool Contains(double value) => Above < value && value < Below;
}
