using CardanSweep.Models;
using CardanSweep.Studies.Documents;

namespace CardanSweep.Studies;

/// <summary>The meaning of a study, checked and in stored units.</summary>
/// <param name="Model">The mechanism.</param>
/// <param name="Settings">In file order. The cycle is always among them.</param>
/// <param name="Space">The designs.</param>
/// <param name="Rows">What a row of the result is.</param>
/// <param name="Columns">The outputs to write.</param>
internal sealed record StudyDefinition(Model Model, IReadOnlyList<Setting> Settings, DesignSpace Space, RowKind Rows, IReadOnlyList<OutputColumn> Columns)
{
    /// <summary>By <see cref="RowKind"/>.</summary>
    public static readonly string[] RowKinds = ["cases", "designs"];

    public long RowCount => Rows == RowKind.Cases ? Space.Cases : Space.Designs;

    /// <summary>The parameters that were left at a default that is a mere example.</summary>
    public IEnumerable<Parameter> Assumed => Model.Parameters.Where(parameter => parameter.IsExample && !Settings.Any(setting => setting.Parameter == parameter));

    /// <summary>The parameters that are the same in every case and are not merely their parent's value, defaults included.</summary>
    public IEnumerable<(Parameter Parameter, double Value)> FixedValues
    {
        get
        {
            foreach (Parameter parameter in Model.Parameters)
            {
                Setting? setting = Settings.FirstOrDefault(given => given.Parameter == parameter);
                if (setting is FixedSetting given)
                    yield return (parameter, given.Value);
                else if (parameter != Model.Cycle && (setting is not null || parameter.Parent is null) && Space.SourceOf(parameter) is { Factor: null, Constant: not Parameter.Unset } source)
                    yield return (parameter, source.Constant);
            }
        }
    }

    /// <summary>
    /// The study with every default spelt out and nothing that does not bear on the result. It is itself a valid
    /// study, and two studies mean the same exactly when these are equal.
    /// </summary>
    public TableNode Resolved()
    {
        var parameters = new TableNode();
        foreach ((Parameter parameter, double value) in FixedValues.Where(entry => entry.Parameter != Model.Cycle))
            parameters[parameter.Name] = new FixedSetting(parameter, default, value).Describe();
        foreach (Setting setting in Settings.OrderBy(setting => setting.Parameter == Model.Cycle))
            parameters[setting.Parameter.Name] ??= setting.Describe();
        return new()
        {
            ["model"] = new TextNode(Model.Name),
            ["parameters"] = parameters,
            ["output"] = new TableNode { ["rows"] = new TextNode(RowKinds[(int)Rows]), ["columns"] = ListNode.Of(Columns.Select(column => column.Name)) },
        };
    }
}
