using System.CommandLine;
using CardanSweep.Cli.Options;
using CardanSweep.Cli.Terminal;
using CardanSweep.Reports.Csv;
using CardanSweep.Results;

namespace CardanSweep.Cli.Commands;

internal sealed class ExportCommand : Command
{
    private const int BrokenPipe = 32;

    private readonly Option<string> file = new("--out") { Description = "The file to write [default: standard output]", HelpName = "FILE" };
    private readonly Option<string[]> columns = new("--columns")
    {
        Description = "Names with commas between, as in diameter,r2_peak [default: all]",
        HelpName = "NAMES",
    };
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Keep the rows that meet this, as in \"stress_peak <= 250 MPa\". Repeatable",
        HelpName = "CONSTRAINT",
    };
    private readonly CountOption limit = new("--limit", "Stop after this many rows", 0, long.MaxValue);
    private readonly Option<bool> excel = new("--excel") { Description = "Semicolons, decimal commas and a byte-order mark, for Excel in Europe" };

    public ExportCommand(Streams streams, CancellationToken cancellation)
        : base("export", "Write a result's rows as CSV")
    {
        var folder = new ResultArgument(this);
        foreach (Option option in (Option[])[file, columns, where, limit, excel])
            Add(option);
        SetAction(parsed => Run(parsed, folder.Open(parsed), streams, cancellation));
    }

    private void Run(ParseResult parsed, StoredResult result, Streams streams, CancellationToken cancellation)
    {
        string[] names =
        [
            .. (parsed.GetValue(columns) ?? []).SelectMany(list =>
                list.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)),
        ];
        var export = new CsvExport(result, names, parsed.GetValue(where) ?? [], parsed.GetValue(excel));
        long[] parts = result.PartsPresent();
        if (parts.Length < result.Plan.Layout.Parts)
            streams.Error.WriteLine($"warning: {Inventory.Describe(result, parts.Length)}");
        long Write(TextWriter output) => export.Write(output, parts, limit.Read(parsed) ?? long.MaxValue, cancellation);

        if (parsed.GetValue(file) is { } path)
        {
            using var pending = new PendingFile(Path.GetDirectoryName(ResultArgument.Target("--out", path, result))!, path);
            long rows = Write(new StreamWriter(pending.Stream, bufferSize: 1 << 16));
            pending.Publish();
            streams.Error.WriteLine($"Wrote {Text.Count(rows, "row")} to {path}");
            return;
        }

        try
        {
            Write(streams.OpenPipe?.Invoke() ?? streams.Out);
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            // The reader has what it wanted, as with `| head`.
        }
    }
}
