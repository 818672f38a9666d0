namespace CardanSweep.Models;

/// <summary>All that a back end needs to run a kernel.</summary>
/// <param name="Method">The name of the method that it follows.</param>
/// <param name="Family">The kernel.</param>
/// <param name="Inputs">The parameter that each of the first memory slots holds; null where the kernel reads none.</param>
/// <param name="MemorySize">Slots per lane, the inputs included.</param>
/// <param name="Table">The constants that all lanes share.</param>
/// <param name="Cost">Sets the size of parts; it need only be right within a few times.</param>
internal sealed record KernelPlan(string Method, IKernelFamily Family, IReadOnlyList<Parameter?> Inputs, int MemorySize, int[] Table, KernelCost Cost)
{
    /// <summary>A solved case lies in the kernel's memory, so its outputs must be taken before the next is solved.</summary>
    public bool SolvesIntoMemory { get; init; }

    /// <summary>A design that differs from the last in no more than this many first inputs needs only the kernel's <c>Adjust</c>.</summary>
    public int AdjustableInputs { get; init; }
}

/// <summary>Nominal nanoseconds on one vectorised core.</summary>
internal readonly record struct KernelCost(double PerDesign, double PerCase);
