namespace CardanSweep.Models;

/// <summary>
/// A condition on some parameters. A study is refused if it fixes them and breaks it; else each design that breaks it
/// gets the status. Where it holds at all corners of a box of values, it must hold inside.
/// </summary>
/// <param name="Status">What a design gets that breaks it.</param>
/// <param name="Parameters">What it is about.</param>
/// <param name="Holds">Takes their values.</param>
/// <param name="Cure">A sentence for the refusal.</param>
internal sealed record DesignRule(CaseStatus Status, Parameter[] Parameters, Func<double[], bool> Holds, string Cure)
{
    /// <summary>It asks only which parameters are given, so all designs meet it or none.</summary>
    public bool IsAboutPresence { get; init; }

    public static DesignRule BothOrNeither(Parameter first, Parameter second) =>
        new(CaseStatus.OutOfRange, [first, second], values => values[0] == Parameter.Unset == (values[1] == Parameter.Unset), "Give both, or neither.")
        {
            IsAboutPresence = true,
        };

    public static DesignRule WithinBounds(Parameter parameter) =>
        new(CaseStatus.OutOfRange, [parameter], values => parameter.Bounds.Contains(values[0]), $"It must be {parameter.Bounds.Rule}.");

    public static DesignRule BoreFits(CaseStatus status, Parameter bore, Parameter diameter) =>
        new(status, [bore, diameter], values => values[0] < values[1], "The bore must be narrower than its shaft.");

    public static StatusText BoreTooWide(CaseStatus status) => new(status, "bore-too-wide", "a bore is as wide as its shaft");
}
