using CardanSweep.Models;
using CardanSweep.Studies.Documents;
using CardanSweep.Studies.Grids;
using CardanSweep.Studies.Units;

namespace CardanSweep.Studies;

/// <summary>Turns a study's document into a checked <see cref="StudyDefinition"/>.</summary>
internal static class StudyReader
{
    private static readonly string[] Sections = ["model", "parameters", "output"];

    public static StudyDefinition Read(TableNode root, IEnumerable<string> overrides)
    {
        if (root["model"] is null)
            throw root.Error($"the study names no model. Begin it with model = \"{ModelCatalog.All[0].Name}\", above any [section]; `cardan-sweep describe` lists the others.");
        Model model = ModelCatalog.All[root["model"]!.AsChoice("model", [.. ModelCatalog.All.Select(known => known.Name)])];
        foreach (string assignment in overrides)
            Overrides.Apply(root, model, assignment);
        if (root.Entries.FirstOrDefault(entry => ParameterNames.Find(model, entry.Key) is not null) is { Key: { } stray, Value: var value })
            throw value.Error($"{stray} is a parameter. Move it under a line that reads [parameters].");
        root.AllowOnly("the study", Sections);

        List<Setting> settings = SettingReader.ReadAll(model, Section(root, "parameters"));
        if (!settings.Exists(setting => setting.Parameter == model.Cycle))
            settings.Add(DefaultCycle(model, root.At));

        TableNode output = Section(root, "output");
        output.AllowOnly("[output]", "rows", "columns");
        var rows = (RowKind)(output["rows"]?.AsChoice("rows", StudyDefinition.RowKinds) ?? 0);
        var columns = new ColumnReader(model, rows);
        return new(model, settings, new(model, settings), rows, output["columns"] is { } list ? columns.ReadAll(list, "columns") : columns.Defaults());
    }

    private static TableNode Section(TableNode root, string name) => root[name]?.AsTable(name) ?? new TableNode { At = root.At };

    private static GridSetting DefaultCycle(Model model, Location at)
    {
        (double from, double to, double step) = model.DefaultCycle;
        var reader = new QuantityReader(model.Cycle.Name, model.Cycle.Quantity, model.Cycle.Quantity.DisplayUnit);
        return new(model.Cycle, at, RangeAxis.Stepped(reader.Convert(from, "", at), reader.Convert(to, "", at), reader.Convert(step, "", at)));
    }
}
