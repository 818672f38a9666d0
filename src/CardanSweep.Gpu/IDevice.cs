global using EntryPoint = System.Action<ILGPU.Index1D, ILGPU.ArrayView<double>, ILGPU.ArrayView<int>>;

namespace CardanSweep.Gpu;

/// <summary>Something that runs the kernels.</summary>
internal interface IDevice : IDisposable
{
    string Name { get; }

    long MemoryBytes { get; }

    /// <summary>A stream with its own arrays. Streams of one device overlap.</summary>
    IDeviceQueue OpenQueue(LaunchLayout layout);
}

/// <summary>The arrays that a kernel is given, and the operations on them, which run in order.</summary>
internal interface IDeviceQueue : IDisposable
{
    /// <summary>Copies to the data.</summary>
    void Write(int offset, ReadOnlySpan<double> values);

    /// <summary>Runs a kernel, and waits for it.</summary>
    void Run(EntryPoint kernel, int threads, ReadOnlySpan<int> launch);

    /// <summary>Copies from the data. The span is valid until the next call.</summary>
    ReadOnlySpan<double> Read(int offset, int count);
}
