using CardanSweep.Execution;
using CardanSweep.Execution.Cpu;
using CardanSweep.Results;
using CardanSweep.Storage;
using Parquet.Schema;

namespace CardanSweep.Jobs;

/// <summary>
/// Most of a short run is the compiling of kernels and of Parquet's generic code. So a spare core goes through them
/// once, for nothing, while the first reads the study and prepares the folder.
/// </summary>
internal static class Rehearsal
{
    private const int MostCases = 4096;

    public static void OfWriting() => Start(() =>
    {
        _ = Manifest.Hash(Json.Object(json => json.WriteString("", new string('"', 300)), indented: true));
        HeldColumn[] columns = [new(new DataField<long>("a"), [0]), new(new DataField<double?>("b"), [0]), new(new DataField<string>("c", nullable: false), [0], [""])];
        ColumnFile.Write(Stream.Null, columns, new Dictionary<string, string>());
    });

    public static void OfSolving(SweepPlan plan, IBackend backend)
    {
        if (backend is not CpuBackend || plan.CasesPerRow > MostCases)
            return;
        Start(() =>
        {
            using IBatchSolver solver = backend.CreateSolver(plan, worker: 0);
            var batch = new Batch(plan, capacity: 1);
            batch.Solve(solver, firstRow: 0, count: 1, new(CancellationToken.None));
            new Tally(plan).Add(batch);
        });
    }

    private static void Start(Action work)
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Try(work)) { IsBackground = true, Name = "rehearsal" }.Start();
    }

    private static void Try(Action work)
    {
        try
        {
            work();
        }
        catch (Exception)
        {
            // The run itself will meet the same fault, and report it.
        }
    }
}
