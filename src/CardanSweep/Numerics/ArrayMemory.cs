using CardanSweep.Numerics.Lanes;

namespace CardanSweep.Numerics;

/// <summary>Checked memory for one case at a time, where speed is of no account.</summary>
internal readonly struct ArrayMemory(double[] slots, int[] table) : ILaneMemory<ScalarLane>
{
    public ScalarLane this[int index]
    {
        get => slots[index];
        set => slots[index] = value.Value;
    }

    public int Table(int index) => table[index];
}
