using System.CommandLine;
using System.Globalization;
using CardanSweep.Models;
using CardanSweep.Studies.Documents;

namespace CardanSweep.Cli.Commands;

/// <summary>Kinds of options that several commands take, with errors that name the cure.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object in place of the text" };

    public static Option<TChoice> Choice<TChoice>(string name, string description)
        where TChoice : struct, Enum
    {
        string[] choices = [.. Enum.GetNames<TChoice>().Select(choice => choice.ToLowerInvariant())];
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices),
            CustomParser = result =>
            {
                string given = result.Tokens[0].Value;
                if (choices.Contains(given.ToLowerInvariant()))
                    return Enum.Parse<TChoice>(given, ignoreCase: true);
                result.AddError($"{name} cannot be {Text.Quote(given)}. Use {Text.List(choices)}.");
                return default;
            },
        };
    }

    public static Option<long?> Count(string name, string description, long least, long most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            string given = result.Tokens[0].Value;
            if (!long.TryParse(given, CultureInfo.InvariantCulture, out long count) || count < least || count > most)
                result.AddError($"{name} cannot be {Text.Quote(given)}. Give a whole number from {least} to {Text.Count(most)}.");
            return count;
        },
    };

    public static Option<Shard?> Shard() => new("--shard")
    {
        Description = "Solve only share I, from 0, of N. The shards write to one folder, at once or in turn",
        HelpName = "I/N",
        CustomParser = result =>
        {
            string given = result.Tokens[0].Value;
            if (given.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count) && index >= 0 && index < count)
                return new Shard(index, count);
            result.AddError($"--shard cannot be {Text.Quote(given)}. Write I/N with I from 0 to N - 1, as in --shard 0/4.");
            return null;
        },
    };

    public static string ModelNames => Text.List(ModelCatalog.All.Select(model => model.Name));

    public static Model FindModel(string name) =>
        ModelCatalog.Find(name) ?? throw new StudyException($"there is no model {Text.Quote(name)}. {Spelling.Advice(name, [.. ModelCatalog.All.Select(model => model.Name)])}");
}
