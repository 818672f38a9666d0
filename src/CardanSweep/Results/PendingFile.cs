using System.Text;
using CardanSweep.Execution;
using CardanSweep.Storage;

namespace CardanSweep.Results;

/// <summary>A file that is written under another name, and takes its own only when it is whole and on the disk.</summary>
internal sealed class PendingFile : IFinishedPart
{
    public const string Extension = ".partial";

    private readonly string temporary, target;

    /// <param name="workFolder">On the same file system as the target.</param>
    /// <param name="target">The name to take.</param>
    public PendingFile(string workFolder, string target)
    {
        this.target = target;
        Directory.CreateDirectory(workFolder);
        temporary = Path.Combine(workFolder, $"{Path.GetFileName(target)}.{Random.Shared.NextInt64():x16}{Extension}");
        Stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
    }

    public FileStream Stream { get; }

    public static void Write(string workFolder, string target, string text) => Write(workFolder, target, Encoding.UTF8.GetBytes(text));

    public static void Write(string workFolder, string target, ReadOnlySpan<byte> bytes)
    {
        using var file = new PendingFile(workFolder, target);
        file.Stream.Write(bytes);
        file.Publish();
    }

    public static void Write(string workFolder, string target, IReadOnlyList<HeldColumn> columns, IReadOnlyDictionary<string, string> metadata)
    {
        using var file = new PendingFile(workFolder, target);
        ColumnFile.Write(file.Stream, columns, metadata);
        file.Publish();
    }

    public void Publish()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(temporary, target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (File.Exists(temporary))
            File.Delete(temporary);
    }
}
