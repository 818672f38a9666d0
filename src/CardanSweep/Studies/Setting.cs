using CardanSweep.Models;
using CardanSweep.Studies.Documents;
using CardanSweep.Studies.Grids;
using CardanSweep.Studies.Sampling;

namespace CardanSweep.Studies;

/// <summary>What a study says of one parameter.</summary>
internal abstract record Setting(Parameter Parameter, Location At)
{
    /// <summary>The setting in stored units, as a study would spell it. It reads back to the same bits.</summary>
    public abstract Node Describe();

    protected TableNode WithUnit(TableNode table)
    {
        table["unit"] = Parameter.Quantity.Unit.Length > 0 ? new TextNode(Parameter.Quantity.Unit) : null;
        return table;
    }
}

internal sealed record FixedSetting(Parameter Parameter, Location At, double Value) : Setting(Parameter, At)
{
    public override Node Describe() => Parameter switch
    {
        { Choices: not null } => new TextNode(Parameter.Show(Value)),
        { Quantity.Unit: "" } => new NumberNode(Value),
        _ => new TextNode($"{Text.Exact(Value)} {Parameter.Quantity.Unit}"),
    };
}

internal sealed record GridSetting(Parameter Parameter, Location At, GridAxis Axis) : Setting(Parameter, At)
{
    public override Node Describe() =>
        Parameter.Choices is null ? WithUnit(Axis.Describe()) : ListNode.Of(Enumerable.Range(0, (int)Axis.Count).Select(index => Parameter.Show(Axis[index])));
}

internal sealed record DrawnSetting(Parameter Parameter, Location At, Distribution Distribution) : Setting(Parameter, At)
{
    public override Node Describe() => WithUnit(Distribution.Describe());
}

/// <summary>A column of the case table, which describes itself.</summary>
internal sealed record TabledSetting(Parameter Parameter, Location At) : Setting(Parameter, At)
{
    public override Node Describe() => new TextNode(Parameter.ColumnName);
}

internal sealed record FollowerSetting(Parameter Parameter, Location At, Parameter Leader, double Times) : Setting(Parameter, At)
{
    public override Node Describe() => new TableNode { ["of"] = new TextNode(Leader.Name), ["times"] = new NumberNode(Times) };
}
