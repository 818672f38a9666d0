namespace CardanSweep.Storage;

/// <summary>The keys under which our Parquet files describe themselves.</summary>
internal static class PartMetadata
{
    public const string FormatVersion = "cardansweep.format_version", StudyHash = "cardansweep.study_hash", Study = "cardansweep.study", FixedParameters = "cardansweep.fixed_parameters";
}
