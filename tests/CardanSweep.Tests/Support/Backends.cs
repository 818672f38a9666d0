namespace CardanSweep.Tests.Support;

/// <summary>Every way to run a kernel, by a name that fits a test's title.</summary>
internal static class Backends
{
    /// <summary>A width that the processor lacks runs in software, from the same source.</summary>
    public static readonly string[] Cpu = ["scalar", "simd-2", "simd-4", "simd-8"];

    public static RunOptions Named(string name) => name.Split('-') is ["simd", [var width]]
        ? new() { Backend = Backend.Simd, VectorWidth = width - '0' }
        : new() { Backend = Enum.Parse<Backend>(name, ignoreCase: true) };
}
