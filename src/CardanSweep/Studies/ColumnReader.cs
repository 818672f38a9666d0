using CardanSweep.Models;
using CardanSweep.Studies.Documents;

namespace CardanSweep.Studies;

/// <summary>Reads the names of result columns.</summary>
internal sealed class ColumnReader(Model model, RowKind rows)
{
    public List<OutputColumn> Defaults() => [.. model.Outputs.Select(output => OutputColumn.Of(model, output, rows))];

    public List<OutputColumn> ReadAll(Node list, string key) =>
        [.. list.AsList(key).Select(item => Read(item.AsText($"each of {key}", Defaults()[^1].Name), item.At)).Distinct()];

    public OutputColumn Read(string name, Location at)
    {
        OutputColumn column = OutputColumn.Find(model, name) ?? throw Unknown(name, at);
        if (rows == RowKind.Cases && column.Statistic != Statistic.None)
            throw at.Error($"{column.Name} is a statistic over the cycle. Set rows = \"designs\" under [output], or ask for {column.Output.Name}.");
        if (rows == RowKind.Designs && column is { Statistic: Statistic.None, Output.IsConstant: false })
        {
            throw at.Error(
                $"{column.Name} changes with {model.Cycle.Name}, so a row per design needs a statistic. Write {column.Name}_peak, or use {Text.List(OutputColumn.Suffixes[1..].Except(["_peak"]))}.");
        }

        return column;
    }

    private StudyException Unknown(string name, Location at)
    {
        if (name is "design" or "status" || ParameterNames.Find(model, name) is not null)
            return at.Error($"{Text.Quote(name)} is not an output. The design, its status and each parameter that varies are always written; remove it.");
        IEnumerable<string> suffixes =
            rows == RowKind.Designs || OutputColumn.Suffixes[1..].Any(suffix => name.Contains(suffix, StringComparison.OrdinalIgnoreCase))
                ? OutputColumn.Suffixes[1..]
                : [""];
        string[] valid = [.. model.Outputs.SelectMany(output => output.IsConstant ? [output.Name] : suffixes.Select(suffix => output.Name + suffix))];
        return at.Error($"{model.Name} has no output {Text.Quote(name)}. {Spelling.Advice(name, valid)} `cardan-sweep describe {model.Name}` lists them all.");
    }
}
