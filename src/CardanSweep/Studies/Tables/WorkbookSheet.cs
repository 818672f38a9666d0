using System.Globalization;
using System.Text;
using CardanSweep.Storage;
using ExcelDataReader;

namespace CardanSweep.Studies.Tables;

/// <summary>A worksheet of an Excel workbook. A formula counts as the value that was saved with it.</summary>
internal sealed class WorkbookSheet : ISheet
{
    private readonly IExcelDataReader workbook;

    private WorkbookSheet(string path, int index)
    {
        workbook = Open(path);
        for (int skipped = 0; skipped < index; skipped++)
            workbook.NextResult();
    }

    public long Row { get; private set; }

    public int Width => workbook.FieldCount;

    public static IEnumerable<SheetSource> Sources(string path)
    {
        using IExcelDataReader workbook = Open(path);
        List<SheetSource> sheets = [];
        for (int count = 0; count < workbook.ResultsCount; count++, workbook.NextResult())
        {
            int index = count;
            sheets.Add(new(() => new WorkbookSheet(path, index)) { Worksheet = workbook.Name });
        }

        return sheets;
    }

    public bool Next()
    {
        Row++;
        return workbook.Read();
    }

    public double? Number(int column) => column >= Width ? null : workbook.GetValue(column) switch { double number => number, int whole => whole, _ => null };

    public ReadOnlySpan<char> Text(int column) => column >= Width ? default : workbook.GetValue(column) switch
    {
        DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
    };

    public void Dispose() => workbook.Dispose();

    private static IExcelDataReader Open(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        FileStream file = SharedFile.OpenRead(path);
        try
        {
            return ExcelReaderFactory.CreateReader(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
