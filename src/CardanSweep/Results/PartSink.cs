using CardanSweep.Execution;
using CardanSweep.Storage;
using Parquet;

namespace CardanSweep.Results;

/// <summary>Writes parts as Parquet files, each of which also tells the study that it belongs to.</summary>
internal sealed class PartSink(SweepPlan plan, ResultLayout files, Manifest manifest) : IPartSink
{
    private readonly Dictionary<string, string> metadata = manifest.Metadata(plan.Study);

    public IPartWriter CreateWriter() => new Writer(plan, files, metadata);

    private sealed class Writer : IPartWriter
    {
        private readonly ResultLayout files;
        private readonly Dictionary<string, string> metadata;
        private readonly BatchEncoder encoder;
        private (PendingFile File, PartStream Stream, ParquetWriter Parquet)? open;

        public Writer(SweepPlan plan, ResultLayout files, Dictionary<string, string> metadata)
        {
            (this.files, this.metadata) = (files, metadata);
            encoder = new(plan, plan.Layout.RowsPerBatch);
        }

        public void Begin(long part)
        {
            var file = new PendingFile(files.Work, files.Part(part));
            var stream = new PartStream(file.Stream);
            open = (file, stream, ColumnFile.Begin(encoder.Schema, stream));
        }

        public void Write(Batch batch) => encoder.Write(open!.Value.Parquet, batch);

        public IFinishedPart Finish(Tally tally)
        {
            (PendingFile file, PartStream stream, ParquetWriter parquet) = open!.Value;
            ColumnFile.End(parquet, stream, metadata);
            open = null;
            return file;
        }

        public void Dispose() => open?.File.Dispose();
    }
}
