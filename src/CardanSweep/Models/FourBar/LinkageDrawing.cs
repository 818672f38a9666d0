namespace CardanSweep.Models.FourBar;

/// <summary>What a drawing needs of a solved linkage beside its outputs. Each is a vector, with x at its code and y at the next.</summary>
internal static class LinkageDrawing
{
    public const int A = 32, B = 34, Load = 36;

    /// <summary>Plus twice the link: 0 for the crank, 1 the coupler with its extension, 2 the rocker.</summary>
    public const int Weight = 38, Inertia = 44;

    public static IEnumerable<Output> Outputs =>
    [
        .. Vector("a", Quantity.Length, A),
        .. Vector("b", Quantity.Length, B),
        .. Vector("load", Quantity.Force, Load),
        .. Links.SelectMany((link, index) => Vector($"{link}_weight", Quantity.Force, Weight + (2 * index))),
        .. Links.SelectMany((link, index) => Vector($"{link}_inertia", Quantity.Force, Inertia + (2 * index))),
    ];

    private static string[] Links => ["crank", "coupler", "rocker"];

    private static Output[] Vector(string name, Quantity quantity, int code) => [new($"{name}_x", quantity, code, ""), new($"{name}_y", quantity, code + 1, "")];
}
