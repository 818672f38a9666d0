using System.IO.Hashing;

namespace CardanSweep.Storage;

/// <summary>
/// What Parquet.Net writes a part to. Its asynchronous calls end at once on the caller's thread, so that
/// <c>--threads</c> counts every busy core, and small writes are gathered.
/// </summary>
internal sealed class PartStream(Stream file) : Stream
{
    private const int GatherBytes = 1 << 15;

    private readonly MemoryStream gathered = new();
    private readonly XxHash3 hash = new();
    private long written;
    private bool isInFooter;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => written;

    public override long Position { get => written; set => throw new NotSupportedException(); }

    private Span<byte> Gathered => gathered.GetBuffer().AsSpan(0, (int)gathered.Length);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        written += buffer.Length;
        if (isInFooter || gathered.Length + buffer.Length < GatherBytes)
        {
            gathered.Write(buffer);
            return;
        }

        Pass(Gathered);
        gathered.SetLength(0);
        Pass(buffer);
    }

    /// <summary>Holds back all that follows, until its checksum is known.</summary>
    public void BeginFooter() => isInFooter = true;

    /// <summary>Fills in the checksum, and passes on the rest.</summary>
    public void Complete()
    {
        Checksum.FillIn(hash, Gathered);
        file.Write(Gathered);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        Write(buffer, offset, count);
        return Task.CompletedTask;
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override void Flush()
    {
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private void Pass(ReadOnlySpan<byte> bytes)
    {
        hash.Append(bytes);
        file.Write(bytes);
    }
}
