using CardanSweep.Models;
using CardanSweep.Studies.Documents;

namespace CardanSweep.Studies;

/// <summary>Applies <c>--set name=value</c> to a study's document before it is read.</summary>
internal static class Overrides
{
    /// <summary>A plain name is a parameter; a dotted one, such as <c>output.rows</c>, reaches any section.</summary>
    public static void Apply(TableNode root, Model model, string assignment)
    {
        var at = new Location($"--set {Text.Quote(assignment)}");
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } text])
            throw at.Error("write name=value, as in --set \"diameter=25 mm\".");

        string[] path = name.Contains('.', StringComparison.Ordinal) ? name.Split('.') : ["parameters", name];
        TableNode table = TomlDocument.Descend(root, path.AsSpan(..^1), at, 0);
        if (path is [var section, var key] && section.Equals("parameters", StringComparison.OrdinalIgnoreCase))
        {
            // The file may spell the name with another unit. The parameter keeps its place in the grid.
            Parameter parameter = ParameterNames.Require(model, key, at).Parameter;
            if (table.Entries.FirstOrDefault(entry => ParameterNames.Find(model, entry.Key)?.Parameter == parameter).Key is { } spelt)
                table.Rename(spelt, key);
        }

        table[path[^1]] = Value(text, at);
    }

    /// <summary>TOML, but text needs no quotes, since a shell would strip them.</summary>
    private static Node Value(string text, Location at)
    {
        if (text is ['[', .., ']'] && !text.AsSpan(1).ContainsAny("\"'{["))
        {
            return new ListNode([
                .. text[1..^1].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(item => Word(item, at)),
            ])
            {
                At = at,
            };
        }

        return text[0] is '[' or '{' or '"' or '\'' ? TomlDocument.Parse($"value = {text}", _ => at)["value"]! : Word(text, at);
    }

    private static Node Word(string text, Location at) =>
        Units.NumberText.Parse(text) is { Unit: "", Mark: not ',' } number ? new NumberNode(number.Value) { At = at } : new TextNode(text) { At = at };
}
