using CardanSweep.Models;
using CardanSweep.Storage;
using CardanSweep.Studies.Documents;
using CardanSweep.Studies.Units;

namespace CardanSweep.Studies.Tables;

/// <summary>Decides what becomes of a column that names no parameter: ignored, refused, or carried as a label.</summary>
internal sealed class ColumnRoles(Model model, Header header, string[] declaredLabels)
{
    private static readonly string[] Reserved = [Column.Design.Name, Column.StatusName, Column.Feasible.Name];

    private readonly HashSet<string> taken = new(Reserved, StringComparer.OrdinalIgnoreCase);

    private readonly bool isOwnResult = header.Source.Metadata?.ContainsKey(PartMetadata.FixedParameters) == true
        || Reserved[..2].All(name => header.Headings.Any(heading => heading.Typed == name))
        || header.Headings.Any(heading => OwnOutput(model, heading) is { Statistic: not Statistic.None });

    public bool IsDeclaredLabel(Heading heading) => declaredLabels.Contains(heading.Typed, StringComparer.OrdinalIgnoreCase);

    public bool IsIgnored(Heading heading) =>
        isOwnResult
        && !IsDeclaredLabel(heading)
        && (Reserved.Contains(heading.Typed) || (heading.Parameter is null && ModelCatalog.All.Any(any => OwnOutput(any, heading) is not null)));

    /// <exception cref="StudyException">The column looks like an input, and a label would silently leave that at its default.</exception>
    public LabelCells Label(ISheet sheet, int column, Location at)
    {
        Heading heading = header.Headings[column];
        if (IsDeclaredLabel(heading))
            return new(sheet, column, FreeName(heading.Typed), _ => true);
        if (heading.NearMiss(model) is not null || (heading.Unit is { } unit && UnitParser.IsUnit(unit)))
            throw Refusal(heading, at);

        // An ending such as _rev or _in counts as a unit only above numbers.
        bool endsInUnit = heading.Stems().Count() > 1;
        return new(sheet, column, FreeName(heading.Typed.Length > 0 ? heading.Typed : $"column_{column + 1}"), texts => !texts.Any() ? heading.Typed.Length > 0
            : texts.All(text => NumberText.Parse(text) is { } number && (number.Unit.Length == 0 ? endsInUnit : UnitParser.IsUnit(number.Unit)))
                ? throw Refusal(heading, at)
            : true);
    }

    private static OutputColumn? OwnOutput(Model model, Heading heading) =>
        OutputColumn.Find(model, heading.Typed) is { } output && output.ColumnName == heading.Typed ? output : null;

    private StudyException Refusal(Heading heading, Location at) => at.Error(
        $"{model.Name} has no parameter {Text.Quote(heading.Typed)}. {Spelling.Advice(heading.Stems().Last(), [.. model.Parameters.Select(parameter => parameter.Name)])} " +
        $"To carry the column along as text, set labels = [\"{Text.Printable(heading.Typed)}\"] under [table].");

    /// <summary>Readers of Parquet ignore letter case in names.</summary>
    private string FreeName(string name)
    {
        while (OutputColumn.Find(model, name) is not null || ParameterNames.Find(model, name) is not null || !taken.Add(name))
            name = $"label_{name}";
        return name;
    }
}
