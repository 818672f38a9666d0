using System.Reflection;
using CardanSweep.Gpu;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace CardanSweep.Tests.Gpu;

/// <summary>The code that a device would be given, by the product's own compiler settings.</summary>
internal static class EmittedCode
{
    private static readonly Context Compiler = IlgpuProvider.CreateContext(_ => { });

    public static string Ptx(MethodInfo kernel)
    {
        using var backend = new PTXBackend(Compiler, CudaArchitecture.SM_80, CudaInstructionSet.ISA_70, null!);
        return ((PTXCompiledKernel)Compile(backend, kernel)).PTXAssembly;
    }

    public static (string Name, string Source) OpenCL(MethodInfo kernel)
    {
        using var backend = new CLBackend(Compiler, new CLCapabilityContext(false, true, true, false, false), CLDeviceVendor.Other, CLCVersion.CL20);
        var compiled = (CLCompiledKernel)Compile(backend, kernel);
        return (compiled.Name, compiled.Source);
    }

    private static ILGPU.Backends.CompiledKernel Compile(ILGPU.Backends.Backend backend, MethodInfo kernel) =>
        backend.Compile(EntryPointDescription.FromImplicitlyGroupedKernel(kernel), ILGPU.Runtime.KernelSpecialization.Empty);
}
