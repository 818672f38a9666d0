using CardanSweep.Execution;
using CardanSweep.Execution.Cpu;
using CardanSweep.Numerics;
using CardanSweep.Numerics.Lanes;
using MathNet.Numerics.LinearAlgebra;
using Cholesky = CardanSweep.Numerics.BatchedCholesky<CardanSweep.Numerics.Lanes.Lane256, CardanSweep.Execution.Cpu.CpuMemory<CardanSweep.Numerics.Lanes.Lane256>>;

namespace CardanSweep.Tests.Numerics;

public sealed unsafe class BatchedCholeskyTests
{
    private const int Indefinite = 2;

    /// <summary>The units of the unknowns span twelve orders of magnitude, and one lane's matrix is indefinite.</summary>
    [Theory]
    [InlineData(1, 0)]
    [InlineData(6, 1)]
    [InlineData(16, 3)]
    [InlineData(16, 15)]
    public void Each_lane_finds_the_solution_that_its_load_was_made_from(int tileRows, int band)
    {
        int[] table = TileProfile.Table(tileRows, Enumerable.Range(0, tileRows).Select(row => (row, Math.Max(row - band, 0))));
        var slots = new Lane256[TileProfile.Slots(table)];
        var random = new Random(tileRows + band);
        int size = 3 * tileRows;
        double[] units = [.. Enumerable.Range(0, size).Select(_ => Math.Pow(10, random.Next(-6, 7)))];
        Vector<double>[] solutions = [.. Enumerable.Range(0, 4).Select(_ => CreateVector.Dense(size, i => (1 + random.NextDouble()) / units[i]))];
        fixed (Lane256* start = slots)
        fixed (int* profile = table)
        {
            var system = new TiledSystem<Lane256, CpuMemory<Lane256>>(new(start, profile), 0, 0);
            for (int lane = 0; lane < 4; lane++)
            {
                Matrix<double> root = CreateMatrix.Dense<double>(size, size, (i, j) => units[i]
                    * (
                        i == j ? 4
                        : j < i && (i / 3) - (j / 3) <= band ? random.NextDouble() - 0.5
                        : 0));
                Matrix<double> matrix = root.TransposeAndMultiply(root);
                matrix[2, 1] *= lane == Indefinite ? 1e6 : 1;
                Vector<double> load = matrix * solutions[lane];
                for (int i = 0; i < size; i++)
                {
                    Lanes<Lane256>.At(ref slots[system.Unknown(i)], lane) = load[i];
                    for (int j = 3 * system.FirstColumn(i / 3); j <= i; j++)
                        Lanes<Lane256>.At(ref slots[system.Entry(i, j)], lane) = matrix[i, j];
                }
            }

            Lane256 pivot = Cholesky.Factor(system);
            Cholesky.Solve(system);
            Assert.Equal(0, Lanes<Lane256>.At(ref pivot, Indefinite));
            foreach (int lane in new[] { 0, 1, 3 })
            {
                Assert.InRange(Lanes<Lane256>.At(ref pivot, lane), 0.1, 1);
                for (int i = 0; i < size; i++)
                    Near.Relative(solutions[lane][i], Lanes<Lane256>.At(ref slots[system.Unknown(i)], lane), 1e-13);
            }
        }
    }
}
