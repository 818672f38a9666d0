using System.Runtime.InteropServices;

namespace CardanSweep.Execution;

/// <summary>The machine's GPUs. It looks for a driver before it loads the GPU assembly.</summary>
internal sealed class InstalledGpus : IGpuProvider
{
    public IBackend Open(Backend kind)
    {
        if (Driver(kind) is var (library, what) && !NativeLibrary.TryLoad(library, out _))
            throw new SweepException($"{what} ({library}) is not installed");
        Type type = Type.GetType("CardanSweep.Gpu.IlgpuProvider, CardanSweep.Gpu") ?? throw new SweepException("this program lacks the package CardanSweep.Gpu");
        return ((IGpuProvider)Activator.CreateInstance(type)!).Open(kind);
    }

    private static (string Library, string What)? Driver(Backend kind) => kind switch
    {
        Backend.Cuda => (OperatingSystem.IsWindows() ? "nvcuda.dll" : "libcuda.so.1", "the NVIDIA driver"),
        Backend.OpenCL => (OperatingSystem.IsWindows() ? "OpenCL.dll" : OperatingSystem.IsMacOS() ? "OpenCL.framework/OpenCL" : "libOpenCL.so.1", "an OpenCL driver"),
        _ => null,
    };
}
