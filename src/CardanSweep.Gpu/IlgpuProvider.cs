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

    /// <summary>
    /// A compiler for one model's kernel. It must see no other: ILGPU takes structs with the same leaves for one type,
    /// so a second kernel may get other code than was tested, or crash it.
    /// </summary>
    public static Context CreateContext(Action<Context.Builder> addDevices) =>
        Context.Create(builder => addDevices(builder.EnableAlgorithms().Optimize(OptimizationLevel.O1)));

    public IBackend Open(Backend kind)
    {
        Context? context = null;
        try
        {
            context = CreateContext(builder => AddDevices(builder, kind));
            return new GpuBackend(Text.Lower(kind), [.. Usable(context, kind).Select(device => Start(device, context))], context);
        }
        catch (Exception error)
        {
            context?.Dispose();
            if (error is SweepException)
                throw;
            throw new SweepException($"the device does not start: {error.Message}", error);
        }
    }

    private static void AddDevices(Context.Builder builder, Backend kind) =>
        _ = kind switch
        {
            Backend.Cuda => builder.Cuda(),
            Backend.OpenCL => builder.OpenCL(_ => true),
            _ => builder.CPU(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, numMultiprocessors: 1)),
        };

    private static Device[] Usable(Context context, Backend kind)
    {
        // Where it finds no device, ILGPU adds its CPU accelerator.
        Device[] found = [.. context.Devices.Where(device => device is CPUDevice == (kind == Backend.Emulator))];
        if (Array.FindAll(found, device => Flaw(device) is null) is { Length: > 0 } usable)
            return usable;
        throw new SweepException(found.Length == 0 ? "the driver reports no device" : string.Join(", and ", found.Select(device => $"{device.Name} {Flaw(device)}")));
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
