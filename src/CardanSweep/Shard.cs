namespace CardanSweep;

/// <summary>One of several runs that share a study and a folder. It takes every <paramref name="Count"/>th part.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Count">The number of shards.</param>
public readonly record struct Shard(int Index, int Count)
{
    internal bool Takes(long part) => part % Count == Index;
}
