using CardanSweep.Execution;
using ILGPU;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace CardanSweep.Gpu;

/// <summary>Finds the devices that can run the kernels. The library makes this class by its name.</summary>
internal sealed class IlgpuProvider : IGpuProvider
{
    private const long EmulatedMemory = 256 << 20;

    /// <summary>They last as long as the process, and keep what they have compiled.</summary>
    private static readonly Dictionary<Backend, Lazy<Context>> Contexts = new()
    {
        [Backend.Cuda] = new(() => CreateContext(builder => builder.Cuda())),
        [Backend.OpenCL] = new(() => CreateContext(builder => builder.OpenCL(_ => true))),
        [Backend.Emulator] = new(() => CreateContext(builder => builder.CPU(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, numMultiprocessors: 1)))),
    };

    /// <summary>The compiler's settings for every device. Bounds checks and assertions would need a debugger on it.</summary>
    public static Context CreateContext(Action<Context.Builder> addDevices) =>
        Context.Create(builder => addDevices(builder.EnableAlgorithms().Optimize(OptimizationLevel.O1)));

    public IBackend Open(Backend kind)
    {
        try
        {
            Context context = Contexts[kind].Value;

            // Where it finds no device, ILGPU adds its CPU accelerator.
            Device[] found = [.. context.Devices.Where(device => device is CPUDevice == (kind == Backend.Emulator))];
            Device[] usable = Array.FindAll(found, device => Flaw(device) is null);
            if (usable.Length == 0)
            {
                throw new SweepException(
                    found.Length == 0 ? "the driver reports no device" : string.Join(", and ", found.Select(device => $"{device.Name} {Flaw(device)}")));
            }

            return new GpuBackend(Text.Lower(kind), [.. usable.Select(device => Start(device, context))]);
        }
        catch (Exception error) when (error is not SweepException)
        {
            throw new SweepException($"the device does not start: {error.Message}", error);
        }
    }

    private static IlgpuDevice Start(Device device, Context context) => device is CPUDevice
        ? new(device.CreateAccelerator(context), "ILGPU's CPU accelerator", EmulatedMemory)
        : new(device.CreateAccelerator(context), device.Name, device is CLDevice openCL ? Math.Min(device.MemorySize, 4 * LargestAllocation(openCL)) : device.MemorySize);

    /// <summary>A worker takes at most a quarter of the memory, in one allocation.</summary>
    private static long LargestAllocation(CLDevice device) => CLAPI.CurrentAPI.GetDeviceInfo<long>(device.DeviceId, CLDeviceInfoType.CL_DEVICE_MAX_MEM_ALLOC_SIZE);

    private static string? Flaw(Device device) =>
        device switch
        {
            CLDevice { Capabilities.Float64: false } => "has no float64",
            CLDevice openCL when !openCL.Capabilities.GenericAddressSpace || openCL.CLStdVersion < CLBackend.MinimumVersion =>
                "lacks the generic address space of OpenCL C 2.0",
            CLDevice { DeviceType: CLDeviceType.CL_DEVICE_TYPE_CPU } => "is a processor, which --backend simd serves",
            _ => null,
        };
}
