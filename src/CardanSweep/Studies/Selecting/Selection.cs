using CardanSweep.Studies.Documents;

namespace CardanSweep.Studies.Selecting;

/// <summary>A column to make small or large.</summary>
internal sealed record Objective(Column Column, bool IsMaximized);

/// <summary>The <c>[select]</c> section.</summary>
internal sealed record Selection(IReadOnlyList<Constraint> Constraints, IReadOnlyList<Objective> Objectives)
{
    private static readonly string[] Keys = ["require", "minimize", "maximize"];

    /// <summary>Every column that the section names.</summary>
    public static IEnumerable<(string Name, Location At)> NamesIn(TableNode section)
    {
        section.AllowOnly("[select]", Keys);
        return Keys.SelectMany(key => Items(section, key)).Select(item => (Constraint.NameIn(item.Text), item.At));
    }

    public static Selection Read(TableNode section, IReadOnlyList<Column> columns)
    {
        List<Objective> objectives = [];
        foreach (string key in Keys[1..])
        {
            foreach ((string name, Location at) in Items(section, key))
            {
                Column column = Column.Require(columns, name, at).Column;
                if (column.Texts is not null || objectives.Exists(other => other.Column == column))
                    throw at.Error($"{column.Name} {(column.Texts is null ? "is an objective twice" : "holds text, which has no best value")}. Remove it from {key}.");
                objectives.Add(new(column, key == "maximize"));
            }
        }

        Constraint[] constraints = [.. Items(section, Keys[0]).Select(item => Constraint.Parse(item.Text, columns, item.At))];
        return constraints.Length + objectives.Count > 0
            ? new(constraints, objectives)
            : throw section.Error("[select] is empty. Give it require, minimize or maximize, or remove it.");
    }

    public TableNode Describe() => new()
    {
        [Keys[0]] = ListOrNothing(Constraints.Select(constraint => constraint.Exact())),
        [Keys[1]] = ListOrNothing(Objectives.Where(objective => !objective.IsMaximized).Select(objective => objective.Column.Name)),
        [Keys[2]] = ListOrNothing(Objectives.Where(objective => objective.IsMaximized).Select(objective => objective.Column.Name)),
    };

    private static ListNode? ListOrNothing(IEnumerable<string> texts) => texts.Any() ? ListNode.Of(texts) : null;

    private static IEnumerable<(string Text, Location At)> Items(TableNode section, string key) => section[key] is null or ListNode { Items.Count: 0 }
        ? []
        : section[key]!.AsList(key).Select(item => (item.AsText($"each of {key}", key == Keys[0] ? "stress_peak <= 250 MPa" : "mass"), item.At));
}
