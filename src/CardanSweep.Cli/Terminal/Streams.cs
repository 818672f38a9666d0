using System.Text;

namespace CardanSweep.Cli.Terminal;

/// <summary>Where a command writes: results to <paramref name="Out"/>, progress and errors to <paramref name="Error"/>.</summary>
internal sealed record Streams(TextWriter Out, TextWriter Error, bool ErrorIsTerminal = false)
{
    /// <summary>A pipe or a file gets UTF-8 whatever the locale, and without the cost of setting up a terminal.</summary>
    public static Streams OfProcess() => new(
        Console.IsOutputRedirected ? Utf8(Console.OpenStandardOutput(), autoFlush: false) : Console.Out,
        Console.IsErrorRedirected ? Utf8(Console.OpenStandardError(), autoFlush: true) : Console.Error,
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");

    private static StreamWriter Utf8(Stream stream, bool autoFlush) => new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = autoFlush };
}
