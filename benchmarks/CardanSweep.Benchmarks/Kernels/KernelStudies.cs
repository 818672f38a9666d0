namespace CardanSweep.Benchmarks.Kernels;

/// <summary>The shapes of study that the kernels are timed on.</summary>
internal static class KernelStudies
{
    private const string Peaks = "[output]\nrows = \"designs\"\ncolumns = [\"r2_peak\", \"r5_peak\", \"ra_peak\"]";

    public static readonly Dictionary<string, string> All = new()
    {
        ["cardan peaks"] = JointPeaks(20),
        ["cardan stress"] = Joint("cardan", 20) + "[output]\nrows = \"designs\"\ncolumns = [\"stress_peak\"]",
        ["cardan all cases"] = Joint("cardan", 3),
        ["asymmetric peaks"] = Joint("cardan-asymmetric", 20) + "[output]\nrows = \"designs\"\ncolumns = [\"rb_peak\", \"rc_peak\", \"ra_peak\"]",
    };

    /// <summary>The job of billion.toml with this many diameters and lengths.</summary>
    public static string JointPeaks(int sizes) => Joint("cardan", sizes) + Peaks;

    private static string Joint(string model, int sizes) =>
        $$"""
        model = "{{model}}"
        [parameters]
        diameter_mm = { from = 15, to = 30, count = {{sizes}} }
        length_mm = { from = 40, to = 80, count = {{sizes}} }
        alpha_deg = { from = 1, to = 30, step = 1 }
        bar3_diameter_mm = 18

        """;
}
