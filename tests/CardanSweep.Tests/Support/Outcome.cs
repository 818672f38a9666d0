using System.Text.Json;

namespace CardanSweep.Tests.Support;

/// <summary>How a command ended.</summary>
internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    public Outcome Succeeds() => Exits(0);

    /// <summary>Asserts the exit code, and that standard error has each of the phrases and no stack trace.</summary>
    public Outcome Exits(int exitCode, params string[] phrases)
    {
        Assert.True(ExitCode == exitCode, $"Exit {ExitCode}, not {exitCode}.\n{Out}\n{Error}");
        Assert.All(phrases, phrase => Assert.True(Error.Contains(phrase, StringComparison.Ordinal), $"No \"{phrase}\" in: {Error}"));
        Assert.DoesNotContain("   at ", Error);
        Assert.DoesNotContain("a fault in cardan-sweep", Error);
        return this;
    }

    public Outcome Prints(params string[] phrases)
    {
        Assert.All(phrases, phrase => Assert.True(Out.Contains(phrase, StringComparison.Ordinal), $"No \"{phrase}\" in: {Out}{Error}"));
        return this;
    }
}
