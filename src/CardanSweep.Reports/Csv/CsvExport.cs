using System.Buffers;
using System.Globalization;
using CardanSweep.Results;
using CardanSweep.Studies;
using CardanSweep.Studies.Documents;
using CardanSweep.Studies.Selecting;

namespace CardanSweep.Reports.Csv;

/// <summary>Streams a result's rows as CSV. Numbers read back to the same bits, and a null is an empty cell.</summary>
internal sealed class CsvExport
{
    private static readonly SearchValues<char> Quoted = SearchValues.Create(",;\"\r\n\t");

    private readonly StoredResult result;
    private readonly Column[] columns;
    private readonly Constraint[] constraints;
    private readonly bool forExcel;

    /// <param name="result">The folder.</param>
    /// <param name="names">None for every column.</param>
    /// <param name="conditions">As in <c>[select]</c>; a row must meet all.</param>
    /// <param name="forExcel">With semicolons, decimal commas and a byte-order mark, as Excel expects in most of Europe.</param>
    /// <exception cref="StudyException">A name or a condition is wrong.</exception>
    public CsvExport(StoredResult result, IReadOnlyList<string> names, IEnumerable<string> conditions, bool forExcel)
    {
        (this.result, this.forExcel) = (result, forExcel);
        columns = [.. names.Count == 0 ? result.Plan.Schema : names.Select(Find)];
        constraints = [.. conditions.Select(condition => Constraint.Parse(condition, result.Plan.Schema, new("--where")))];
    }

    private char Separator => forExcel ? ';' : ',';

    /// <returns>The number of rows.</returns>
    /// <exception cref="SweepException">A part is damaged. No row of it has been written.</exception>
    public long Write(TextWriter output, IEnumerable<long> parts, long limit, CancellationToken cancellation)
    {
        output.Write($"{(forExcel ? "\uFEFF" : "")}{string.Join(Separator, columns.Select(column => Cell(column.ColumnName)))}\n");
        string?[]?[] cells = [.. columns.Select(column => column.Texts is null ? null : new string[column.Texts.Length])];
        long written = 0;
        foreach (PartReader group in result.Groups(cancellation, parts.TakeWhile(_ => written < limit).Select(Checked)).TakeWhile(_ => written < limit))
        {
            double[][] tested = Array.ConvertAll(constraints, constraint => group[constraint.Column]);
            double[][]? values = null;
            for (int row = 0; row < group.Count && written < limit; row++)
            {
                if (!Passes(tested, row))
                    continue;
                WriteRow(output, values ??= Array.ConvertAll(columns, column => group[column]), row, cells);
                written++;
            }
        }

        output.Flush();
        return written;
    }

    private Column Find(string name)
    {
        var at = new Location("--columns");
        Column column = Column.Require(result.Plan.Schema, name, at).Column;
        return name.Equals(column.Name, StringComparison.OrdinalIgnoreCase) || name.Equals(column.ColumnName, StringComparison.OrdinalIgnoreCase)
            ? column
            : throw at.Error($"{column.Name} is stored as {column.ColumnName}, and export converts no unit. Ask for {column.Name}.");
    }

    private long Checked(long part) => StoredFile.Check(result.Files.Part(part), result.Manifest.Id, part).State == FileState.Intact
        ? part
        : throw new SweepException($"{result.Files.Part(part)} is damaged, so the result is incomplete and the export stops here. Run the study again to repair it.");

    private bool Passes(double[][] tested, int row)
    {
        for (int i = 0; i < constraints.Length; i++)
        {
            if (!constraints[i].Holds(tested[i][row]))
                return false;
        }

        return true;
    }

    private void WriteRow(TextWriter output, double[][] values, int row, string?[]?[] cells)
    {
        Span<char> digits = stackalloc char[32];
        for (int column = 0; column < columns.Length; column++)
        {
            double value = values[column][row];
            if (cells[column] is { } texts)
            {
                output.Write(texts[(int)value] ??= Cell(columns[column].Texts![(int)value]));
            }
            else if (!double.IsNaN(value) && value.TryFormat(digits, out int length, "R", CultureInfo.InvariantCulture))
            {
                digits[..length].Replace('.', forExcel ? ',' : '.');
                output.Write(digits[..length]);
            }

            output.Write(column + 1 < columns.Length ? Separator : '\n');
        }
    }

    /// <summary>A spreadsheet runs a cell that begins as a formula does, so an apostrophe goes before it.</summary>
    private static string Cell(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number);
        text = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !isNumber ? "'" + text : text;
        return text.AsSpan().ContainsAny(Quoted) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
