using CardanSweep.Execution;
using CardanSweep.Models;
using Parquet;
using Parquet.Schema;

namespace CardanSweep.Results;

/// <summary>The columns of a result, which all of its parts share: design, parameters, outputs, status.</summary>
internal sealed class ResultSchema
{
    public const string DesignName = "design", StatusName = "status";

    public ResultSchema(SweepPlan plan)
    {
        Parameters = [.. plan.Factors.Select(factor => FieldOf(factor.Parameter))];
        Outputs = [.. plan.Study.Columns.Select(column => new DataField<double?>(column.ColumnName))];
        Parquet = new([Design, .. Parameters, .. Outputs, Status]);
    }

    public DataField Design { get; } = new DataField<long>(DesignName);

    public DataField[] Parameters { get; }

    public DataField[] Outputs { get; }

    public DataField Status { get; } = new DataField<string>(StatusName, nullable: false);

    public ParquetSchema Parquet { get; }

    public ParquetOptions Options { get; } = new() { CompressionMethod = CompressionMethod.Snappy };

    public static DataField FieldOf(Parameter parameter) =>
        parameter.Choices is null ? new DataField<double>(parameter.ColumnName) : new DataField<string>(parameter.ColumnName, nullable: false);

    public static IEnumerable<string> ColumnNames(SweepPlan plan) =>
        [DesignName, .. plan.Factors.Select(factor => factor.Parameter.ColumnName), .. plan.Study.Columns.Select(column => column.ColumnName), StatusName];

    /// <summary>An upper estimate: Snappy cannot shrink outputs, but shrinks the repeating columns several times.</summary>
    public static long EstimateBytes(SweepPlan plan)
    {
        double perRow = (8.1 * plan.Study.Columns.Count) + plan.Factors.Sum(factor => factor.Stride > 8 || factor.Axis.Count < 4096 ? 1 : 8) + 5;
        return (long)Math.Min((perRow * plan.Layout.Rows) + (plan.Layout.Parts * (2000 + (200.0 * plan.Study.Columns.Count))), long.MaxValue / 2);
    }
}
