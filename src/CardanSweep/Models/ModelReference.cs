namespace CardanSweep.Models;

/// <summary>A model's tables as rows of text, for <c>describe</c> and the docs.</summary>
internal static class ModelReference
{
    public static readonly string[] ParameterHeader = ["parameter", "stored in", "default", "meaning"];
    public static readonly string[] OutputHeader = ["output", "stored in", "meaning"];

    public static IEnumerable<string[]> Parameters(Model model) =>
        model.Parameters.Select(parameter =>
            new[] { parameter.Name, parameter.Quantity.Unit, Default(model, parameter), parameter.Meaning + (parameter == model.Cycle ? " (the cycle)" : "") });

    public static IEnumerable<string[]> Outputs(Model model) =>
        model.Outputs.Select(output => new[] { output.Name, output.Quantity.Unit, output.Meaning + (output.IsConstant ? " (constant over the cycle)" : "") });

    private static string Default(Model model, Parameter parameter)
    {
        (double from, double to, double step) = model.DefaultCycle;
        if (parameter == model.Cycle)
            return $"{Text.Exact(from)} to {Text.Exact(to)} {parameter.Quantity.DisplayUnit}, step {Text.Exact(step)}";
        return parameter.Parent?.Name ?? parameter.Show(parameter.Default) + (parameter.IsExample ? " (example)" : "");
    }
}
