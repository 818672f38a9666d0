using CardanSweep.Models;

namespace CardanSweep.Results;

/// <summary>Reads one stored part a row group at a time, and only the columns that are asked for.</summary>
internal sealed class PartReader : IDisposable
{
    private readonly string path;
    private readonly ColumnChunkReader file;
    private readonly Dictionary<string, (int Group, double[] Values)> numbers = [];
    private readonly Dictionary<Parameter, Dictionary<string, int>> indices = [];
    private readonly Dictionary<string, int> statuses;
    private int group = -1;

    public PartReader(StoredResult result, long part)
    {
        path = result.Files.Part(part);
        statuses = result.Study.Model.StatusTexts.ToDictionary(text => text.Name, text => (int)text.Status);
        FirstRow = result.Plan.Layout.FirstRow(part);
        file = Guard(() => new ColumnChunkReader(path));
        if (Enumerable.Range(0, file.Groups).Sum(index => (long)file.RowsIn(index)) != result.Plan.Layout.RowsIn(part))
        {
            file.Dispose();
            throw Damaged(new InvalidDataException("It has the wrong number of rows."));
        }
    }

    /// <summary>Of the current group, counted over the whole result.</summary>
    public long FirstRow { get; private set; }

    public int Count { get; private set; }

    public bool NextGroup()
    {
        FirstRow += Count;
        Count = ++group < file.Groups ? file.RowsIn(group) : 0;
        return group < file.Groups;
    }

    /// <summary>A column of the current group, with NaN for each null. The array may be longer, and is reused.</summary>
    public double[] Numbers(string column)
    {
        if (numbers.TryGetValue(column, out (int Group, double[] Values) known) && known.Group == group)
            return known.Values;
        double[] values = Read(column, double.NaN, known.Values);
        numbers[column] = (group, values);
        return values;
    }

    public long[] Designs() => Read(ResultSchema.DesignName, -1L);

    /// <summary>A parameter's column, with a text as its index among the choices.</summary>
    public double[] Values(Parameter parameter)
    {
        if (parameter.Choices is not { } choices)
            return Numbers(parameter.ColumnName);
        if (!indices.TryGetValue(parameter, out Dictionary<string, int>? known))
            indices[parameter] = known = choices.Index().ToDictionary(choice => choice.Item, choice => choice.Index);
        return Array.ConvertAll(Texts(parameter.ColumnName), text => (double)IndexOf(known, text));
    }

    public CaseStatus[] Status() => Array.ConvertAll(Texts(ResultSchema.StatusName), text => (CaseStatus)IndexOf(statuses, text));

    public ReadOnlyMemory<char>[] Texts(string column) => Read<ReadOnlyMemory<char>>(column, default);

    public void Dispose() => file.Dispose();

    private int IndexOf(Dictionary<string, int> known, ReadOnlyMemory<char> text) =>
        known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text.Span, out int index) ? index : throw Damaged(new InvalidDataException($"{Text.Quote(text.ToString())} does not belong in it."));

    private TValue[] Read<TValue>(string column, TValue missing, TValue[]? reused = null)
        where TValue : struct => Guard(() =>
    {
        TValue[] values = reused?.Length >= Count ? reused : new TValue[Count];
        file.Read(group, file.Field(column), values, missing);
        return values;
    });

    /// <summary>A decoder throws whatever the bad bytes lead it to.</summary>
    private TResult Guard<TResult>(Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not SweepException)
        {
            throw Damaged(error);
        }
    }

    private SweepException Damaged(Exception cause) => new($"{path} cannot be read. {cause.Message.TrimEnd('.')}. Run the study again to repair it.", cause);
}
