using CardanSweep.Models;
using CardanSweep.Studies.Documents;
using CardanSweep.Studies.Units;

namespace CardanSweep.Studies.Tables;

/// <summary>The row that names most parameters, in one way of reading a file.</summary>
internal sealed record Header(SheetSource Source, long Row, Heading[] Headings, int Score);

/// <summary>Finds a table's header, and with it the separator or the worksheet.</summary>
internal static class HeaderSearch
{
    private const int MostRowsAbove = 50;

    public static Header Find(Model model, string path, Node? wantedSheet)
    {
        SheetSource[] sources = [.. TableFile.Sources(path)];
        if (wantedSheet is not null)
        {
            sources = sources is [{ Worksheet: not null }, ..]
                ? [sources[wantedSheet.AsChoice("sheet", [.. sources.Select(source => source.Worksheet!.Trim())])]]
                : throw wantedSheet.Error("the table is no workbook, so it has no sheets. Remove this line.");
        }

        Header[] found = [.. sources.Select(source => Search(model, source, new(path))).OfType<Header>()];
        Header[] rivals = Array.FindAll(found, header => header.Source.Worksheet is not null && header.Headings.Any(heading => heading.Parameter is not null));
        if (rivals.Length > 1)
        {
            throw new Location(path).Error(
                $"the sheets {Text.List(rivals.Select(header => Text.Quote(header.Source.Worksheet!)), "and")} all name parameters. Choose one with sheet = \"...\" under [table].");
        }

        return found.MaxBy(Rank)
            ?? throw new Location(path).Error(
                $"no row near the top names a parameter of {model.Name}. Begin the table with a header such as \"{model.Parameters[0].Name} [{model.Parameters[0].Quantity.DisplayUnit}]\".");
    }

    private static (int, int) Rank(Header header) => (header.Score, header.Headings.Count(heading => heading.Typed.Length > 0));

    private static Header? Search(Model model, SheetSource source, Location at)
    {
        Header? best = null;
        try
        {
            using ISheet sheet = source.Open();
            for (int filled = 0; filled < MostRowsAbove && sheet.Row < 100 * MostRowsAbove && sheet.Next();)
            {
                TableFile.CheckSize(at, columns: sheet.Width);
                string[] cells = [.. Enumerable.Range(0, sheet.Width).Select(column => sheet.Text(column).ToString())];
                filled += cells.Any(cell => cell.Length > 0) ? 1 : 0;
                if (best is not null && IsData(best, cells))
                    break;
                Heading[] headings = Array.ConvertAll(cells, cell => Heading.Parse(model, cell));
                var header = new Header(
                    source,
                    sheet.Row,
                    headings,
                    headings.Sum(heading =>
                        heading.Parameter is not null ? 2
                        : NumberText.Parse(heading.Typed) is null && heading.NearMiss(model) is not null ? 1
                        : 0));
                if (header.Score > 0 && (best is null || Rank(header).CompareTo(Rank(best)) > 0))
                    best = header;
            }
        }
        catch (FormatException) when (source.Separator != 0)
        {
            // Quotes make no sense under a wrong separator. Under the right one, reading the rows reports it.
        }

        return best;
    }

    private static bool IsData(Header header, string[] cells) =>
        header.Headings.Index().Any(entry => entry.Item.Parameter is not null && entry.Index < cells.Length && NumberText.Parse(cells[entry.Index]) is not null);
}
