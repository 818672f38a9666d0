using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using CardanSweep.Execution;
using CardanSweep.Models;
using CardanSweep.Storage;
using CardanSweep.Studies;
using CardanSweep.Studies.Documents;
using CardanSweep.Studies.Sampling;

namespace CardanSweep.Results;

/// <summary>What <c>manifest.json</c> says of a result.</summary>
internal sealed record Manifest
{
    public const int CurrentFormat = 1;

    public string ProductVersion { get; init; } = Product.Version;

    /// <summary>As from <see cref="StudyDefinition.Resolved"/>.</summary>
    public required TableNode Study { get; init; }

    public required string StudyHash { get; init; }

    public required string Backend { get; init; }

    public required string BackendDetail { get; init; }

    /// <summary>Why that back end was taken.</summary>
    public required string BackendReason { get; init; }

    public required string Method { get; init; }

    public required ChunkLayout Layout { get; init; }

    public static Manifest Of(SweepPlan plan, BackendChoice choice)
    {
        TableNode study = plan.Study.Resolved();
        return new()
        {
            Study = study,
            StudyHash = Hash(study),
            Backend = choice.Backend.Name,
            BackendDetail = choice.Backend.Detail,
            BackendReason = choice.Reason,
            Method = plan.Kernel.Method,
            Layout = plan.Layout,
        };
    }

    /// <summary>Null where the file is not one of ours.</summary>
    public static Manifest? Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            JsonElement root = document.RootElement;
            return root.GetProperty("product").GetString() != Product.Name ? null : new()
            {
                ProductVersion = root.GetProperty("product_version").GetString()!,
                Study = (TableNode)JsonNodes.Read(root.GetProperty("study"), new(path)),
                StudyHash = root.GetProperty("study_hash").GetString()!,
                Backend = root.GetProperty("backend").GetString()!,
                BackendDetail = root.GetProperty("backend_detail").GetString()!,
                BackendReason = root.GetProperty("backend_reason").GetString()!,
                Method = root.GetProperty("method").GetString()!,
                Layout = new(root.GetProperty("rows").GetInt64(), root.GetProperty("rows_per_part").GetInt64(), root.GetProperty("rows_per_group").GetInt32()),
            };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or InvalidCastException)
        {
            return null;
        }
    }

    /// <summary>Numbers in stored units, under their column names.</summary>
    public static void WriteFixedParameters(Utf8JsonWriter json, StudyDefinition study)
    {
        foreach ((Parameter parameter, double value) in study.FixedValues)
            WriteParameter(json, parameter, value);
    }

    public static void WriteParameter(Utf8JsonWriter json, Parameter parameter, double value)
    {
        if (parameter.Choices is null)
            json.WriteNumber(parameter.ColumnName, value);
        else
            json.WriteString(parameter.ColumnName, parameter.Show(value));
    }

    /// <summary>What each Parquet file of the result says of itself.</summary>
    public Dictionary<string, string> Metadata(StudyDefinition study) => new()
    {
        [PartMetadata.FormatVersion] = $"{CurrentFormat}",
        [PartMetadata.StudyHash] = StudyHash,
        [PartMetadata.Study] = JsonNodes.Write(Study),
        [PartMetadata.FixedParameters] = Json.Object(json => WriteFixedParameters(json, study)),
    };

    /// <summary>The members that are not read back are there for people and scripts.</summary>
    public string ToJson(SweepPlan plan, IEnumerable<string> overrides) => Json.Object(
        json =>
        {
            json.WriteString("product", Product.Name);
            json.WriteNumber("format_version", CurrentFormat);
            json.WriteString("product_version", ProductVersion);
            json.WriteString("backend", Backend);
            json.WriteString("backend_detail", BackendDetail);
            json.WriteString("backend_reason", BackendReason);
            json.WriteString("method", Method);
            json.WriteNumber("cases", plan.Study.Space.Cases);
            json.WriteNumber("designs", plan.Study.Space.Designs);
            json.WriteNumber("rows", Layout.Rows);
            json.WriteNumber("parts", Layout.Parts);
            json.WriteNumber("rows_per_part", Layout.RowsPerPart);
            json.WriteNumber("rows_per_group", Layout.RowsPerBatch);
            json.WriteStrings("columns", plan.Schema.Select(column => column.ColumnName));
            if (plan.Study.Sample is { } sample)
                WriteSample(json, sample);
            json.WriteStartObject("fixed_parameters");
            WriteFixedParameters(json, plan.Study);
            json.WriteEndObject();
            json.WriteStrings("overrides", overrides);
            json.WriteString("study_hash", StudyHash);
            json.WritePropertyName("study");
            JsonNodes.Write(json, Study);
        },
        indented: true) + "\n";

    private static void WriteSample(Utf8JsonWriter json, Sample sample)
    {
        json.WriteStartObject("sample");
        json.WriteString("method", sample.Method);
        json.WriteNumber("count", sample.Count);
        if (sample.Seed is { } seed)
            json.WriteNumber("seed", seed);
        json.WriteStrings("parameters", sample.Parameters.Select(parameter => parameter.Name));
        json.WriteNumber("designs_per_count", sample.DesignsPerGroup);
        json.WriteString("layout", sample.Layout);
        json.WriteEndObject();
    }

    private static string Hash(TableNode study) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(JsonNodes.Write(study))));
}
