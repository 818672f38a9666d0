using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CardanSweep.Benchmarks.Kernels;
using CardanSweep.Benchmarks.Peers;

switch (args)
{
    case ["peers", .. var groups]:
        return PeerBenchmark.Run(groups);
    case ["kernels", .. var options]:
        IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)).WithArtifactsPath("artifacts/benchmarks");
        return BenchmarkRunner.Run<KernelBenchmarks>(config, options).HasCriticalValidationErrors ? 1 : 0;
    default:
        Console.Error.WriteLine($"Usage: kernels [BenchmarkDotNet options] | peers [{string.Join(' ', PeerBenchmark.Groups)}]");
        return 2;
}
