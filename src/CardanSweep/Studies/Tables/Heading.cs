using System.Text.RegularExpressions;
using CardanSweep.Models;
using CardanSweep.Studies.Documents;

namespace CardanSweep.Studies.Tables;

/// <summary>What a cell of a table's header says.</summary>
/// <param name="Typed">The cell.</param>
/// <param name="Name">Without a unit in brackets, and with underscores for spaces.</param>
/// <param name="Unit">From the brackets, or from the end of a parameter's name.</param>
/// <param name="Parameter">Null if it names none.</param>
internal sealed partial record Heading(string Typed, string Name, string? Unit, Parameter? Parameter)
{
    private const int LongestName = 200;

    public static Heading Parse(Model model, string typed)
    {
        Match parts = WithUnit().Match(typed.Length > LongestName ? "" : typed);
        string name = Gaps().Replace(parts.Success ? parts.Groups["name"].Value : typed, "_");
        string? unit = parts.Groups["unit"].Value.Trim() is not ("" or "-" or "1") and var given ? given : null;
        return ParameterNames.Find(model, name) is var (parameter, inName) && (unit is null || inName is null)
            ? new(typed, name, unit ?? inName, parameter)
            : new(typed, name, unit, null);
    }

    /// <summary>The parameter's name that a slip of the keys would explain, with or without the last word.</summary>
    public string? NearMiss(Model model) => Name.Length is 0 or > LongestName ? null : Stems()
        .Select(stem => (Stem: stem, Nearest: Spelling.Nearest(stem, model.Parameters.Select(parameter => parameter.Name))))
        .FirstOrDefault(guess => Spelling.IsNear(guess.Stem, guess.Nearest)).Nearest;

    /// <summary>The name, then the name without each ending that is a unit.</summary>
    public IEnumerable<string> Stems() =>
        [
            Name,
            .. Enumerable
                .Range(1, Math.Clamp(Name.Length - 1, 0, LongestName))
                .Where(end => Name[end] == '_' && ParameterNames.UnitAfter(Name[..end], Name) is not null)
                .Select(end => Name[..end]),
        ];

    [GeneratedRegex(@"^(?<name>.*?)[\s_]*(\[(?<unit>[^\]]*)\]|\((?<unit>[^)]*)\)|\s/\s(?<unit>.+))$")]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"[\s_-]+")]
    private static partial Regex Gaps();
}
