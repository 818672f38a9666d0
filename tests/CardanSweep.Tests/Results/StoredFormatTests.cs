namespace CardanSweep.Tests.Results;

/// <summary>The fixtures are results as a release wrote them. They are never written again: a new format adds one of its own.</summary>
public sealed class StoredFormatTests
{
    [Theory]
    [InlineData("table", "part,alpha_deg,r2_peak_N")]
    [InlineData("sensitivity", "crank_m,load_N,ro_peak_N")]
    public void Every_reading_command_opens_format_1(string fixture, string columns)
    {
        using var sandbox = new Sandbox();
        Copy(fixture, sandbox);
        Sandbox.Cli("status", sandbox.Out).Succeeds().Prints("complete and intact");
        Sandbox.Cli("verify", sandbox.Out).Succeeds();
        Sandbox.Cli("report", sandbox.Out, "--svg", sandbox.At("figures"), "--dxf", sandbox.At("d.dxf")).Succeeds();
        Sandbox.Cli("export", sandbox.Out, "--columns", columns, "--out", sandbox.At("t.csv")).Succeeds();
        Rows.Query($"SELECT {columns} FROM {Rows.Data(sandbox.Out)}")
            .Equal(Rows.Query($"FROM read_csv({Rows.Quote(sandbox.At("t.csv"))}, auto_type_candidates = ['DOUBLE'])"));
    }

    [Theory]
    [InlineData("status")]
    [InlineData("verify")]
    [InlineData("report")]
    [InlineData("export")]
    [InlineData("run")]
    public void A_newer_format_is_refused_by_name(string command)
    {
        using var sandbox = new Sandbox();
        Copy("table", sandbox);
        string manifest = File.ReadAllText(sandbox.At("out", "manifest.json"));
        sandbox.Write("out/manifest.json", manifest.Replace("\"format_version\": 1", "\"format_version\": 99", StringComparison.Ordinal));
        Sandbox.Cli(command, sandbox.Out).Exits(2, "format version 99");
    }

    private static void Copy(string fixture, Sandbox sandbox)
    {
        string folder = Repository.TestFile("Results", "format-1", fixture);
        foreach (string file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            sandbox.Write(Path.Combine("out", Path.GetRelativePath(folder, file)), File.ReadAllBytes(file));
    }
}
