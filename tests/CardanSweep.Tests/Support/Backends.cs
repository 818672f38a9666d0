using CardanSweep.Tests.Gpu;

namespace CardanSweep.Tests.Support;

/// <summary>Every way to run a kernel, by a name that fits a test's title.</summary>
internal static class Backends
{
    /// <summary>A vector width that the processor lacks runs in software, from the same source.</summary>
    public static readonly string[] All = ["scalar", "simd-2", "simd-4", "simd-8", "emulator", "emitted-opencl", "emitted-cuda"];

    public static RunOptions Named(string name) => name.Split('-') switch
    {
        ["simd", [var width]] => new() { Backend = Backend.Simd, VectorWidth = width - '0' },
        ["emitted", var kind] => On(Kind(kind), new FakeDevice(Kind(kind))),
        _ => new() { Backend = Kind(name) },
    };

    /// <summary>Skips the test where the devices' code cannot be built.</summary>
    public static RunOptions On(Backend kind, params FakeDevice[] devices)
    {
        _ = NativeKernels.Clang;
        return new() { Backend = kind, Gpus = new FakeGpus(devices) };
    }

    private static Backend Kind(string name) => Enum.Parse<Backend>(name, ignoreCase: true);
}
