namespace CardanSweep.Gpu.Kernels;

/// <summary>The array of integers that tells a launch what to do. A kernel has that and one array of float64, called data.</summary>
internal static class Launch
{
    /// <summary>Thread t has row t mod Rows, and every Segments-th point of the cycle from t / Rows on.</summary>
    public const int Rows = 0, Segments = 1;

    /// <summary>The points of the cycle that this launch covers.</summary>
    public const int WindowLength = 2;

    /// <summary>Counts of records.</summary>
    public const int InputCount = 3, OutputCount = 4, ColumnCount = 5;

    /// <summary>Places in this array. With a row per case, the cycle's record follows the last input's.</summary>
    public const int Inputs = 6, Outputs = 7, Columns = 8, KernelTable = 9;

    /// <summary>Places in the data. The results are by column, with the status last.</summary>
    public const int Window = 10, Memory = 11, Results = 12;

    /// <summary>The first slot after the kernel's own: the status so far, then each output's summary.</summary>
    public const int State = 13, HeaderSize = 14;

    public const int SummarySize = 6;

    /// <summary>The window holds its first index, the length of the whole cycle, and then each point's value, cosine and sine.</summary>
    public const int WindowStart = 0, CycleLength = 1, FirstPoint = 2, PointSize = 3;

    /// <summary>An input keeps its first value for FirstRun rows, then takes the next of Count every Stride rows, and wraps around.</summary>
    public static class Input
    {
        public const int Values = 0, Count = 1, FirstRun = 2, Stride = 3, Size = 4;
    }

    public static class Output
    {
        public const int Code = 0, IsSquared = 1, IsFull = 2, IsConstant = 3, Size = 4;
    }

    public static class Column
    {
        public const int Source = 0, Statistic = 1, HoldsSquares = 2, IsConstant = 3, Size = 4;
    }
}
