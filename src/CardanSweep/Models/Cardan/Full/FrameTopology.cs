using CardanSweep.Numerics;
using static CardanSweep.Models.Cardan.Full.FrameSlots;
using static CardanSweep.Models.Cardan.Full.FrameTable;
using Point = (int X, int Y, int Z);

namespace CardanSweep.Models.Cardan.Full;

/// <summary>A joint as nodes, bars and pairs, after the table in Bulac (2016), and its encoding for the kernel.</summary>
internal sealed class FrameTopology
{
    private const int X = 0, Y = 1, Z = 2, Housing = 0;

    private static readonly Point A = (-InputSupport, 0, 0), One = (-InputReach, 0, 0), O = (0, 0, 0), Seven = (OutputReach, 0, 0), Eight = (OutputSupport, 0, 0);
    private static readonly Point Two = (0, 0, InputRadius), Three = (0, 0, -InputRadius), Five = (0, OutputRadius, 0), Six = (0, -OutputRadius, 0);

    /// <summary>Each runs from the input side to the output side. Node 4 is the centre; nodes 2, 3, 5 and 6 are the tips of the cross.</summary>
    private static readonly Link[] Links =
    [
        new(Housing, 1, Input, [1], [A, One], new(Pair.A, X, A)),
        new(1, 2, Input, [2, 3], [One, Two with { X = One.X }, Two], new(Pair.Two, Z, Two)),
        new(1, 3, Input, [4, 5], [One, Three with { X = One.X }, Three], new(Pair.Three, Z, Three)),
        new(2, 4, Cross, [6], [Two, O]),
        new(3, 4, Cross, [7], [Three, O]),
        new(4, 5, Cross, [9], [O, Five]),
        new(4, 6, Cross, [8], [O, Six]),
        new(5, 7, FrameTable.Output, [10, 11], [Five, Five with { X = Seven.X }, Seven], new(Pair.Five, Y, Five)),
        new(6, 7, FrameTable.Output, [12, 13], [Six, Six with { X = Seven.X }, Seven], new(Pair.Six, Y, Six)),
        new(7, Housing, FrameTable.Output, [14], [Seven, Eight], new(Pair.Eight, X, Eight)),
    ];

    /// <summary>The unknowns are six for each node, then the rotation ξ of each pair but a.</summary>
    public FrameTopology(JointForm form, int[] switches)
    {
        Link[] links = [.. Links.Where(link => form.Bars.Contains(link.Bars[0]))];
        int[] nodes = [.. links.Select(link => link.End).Where(node => node != Housing).Distinct().Order()];
        int unknowns = 6 * nodes.Length, barCount = 0;
        List<int> members = [], bars = [];
        List<(int, int)> coupled = [];
        foreach (Link link in links)
        {
            int start = Array.IndexOf(nodes, link.Start), end = Array.IndexOf(nodes, link.End);
            int rotation = link.Hinge is { Pair: not Pair.A } ? unknowns++ : None;
            members.AddRange([
                start,
                end,
                link.Frame,
                barCount,
                barCount += link.Bars.Length,
                link.Hinge?.Pair ?? None,
                link.Hinge?.Axis ?? 0,
                rotation,
                .. Coordinates(link.Hinge?.At ?? O),
            ]);
            bars.AddRange(link.Bars.SelectMany((_, index) => Encode(link, index)));

            int[] tiles = [.. new[] { 2 * start, (2 * start) + 1, 2 * end, (2 * end) + 1, rotation == None ? None : rotation / 3 }.Where(tile => tile >= 0)];
            coupled.AddRange(tiles.Select(tile => (tiles.Min(), tile)));
        }

        int[] profile = TileProfile.Table((unknowns + 2) / 3, coupled);
        MemorySize = JointSystem + TileProfile.Slots(profile);
        Table = new int[JointProfile + profile.Length];
        switches.CopyTo(Table, 0);
        (Table[MemberCount], Table[UnknownCount]) = (links.Length, unknowns);
        members.CopyTo(Table, Members);
        bars.CopyTo(Table, FrameTable.Bars);
        TileProfile.Table(2, [(0, 1)]).CopyTo(Table, MemberProfile);
        profile.CopyTo(Table, JointProfile);
    }

    public int[] Table { get; }

    public int MemorySize { get; }

    private static int[] Coordinates(Point point) => [point.X, point.Y, point.Z];

    private static int[] Encode(Link link, int index)
    {
        (Point start, Point end) = (link.Path[index], link.Path[index + 1]);
        int axis = start.X != end.X ? X : start.Y != end.Y ? Y : Z;
        int length = (link.Bars[index], axis, link.Frame) switch
        {
            (1, _, _) => JointSlots.InputShaftLength,
            (JointSlots.BarCount, _, _) => JointSlots.OutputShaftLength,
            (_, X, Input) => JointSlots.InputReach,
            (_, X, _) => JointSlots.OutputReach,
            (_, Y, _) => JointSlots.OutputRadius,
            _ => JointSlots.InputRadius,
        };
        int normalToPart = link.Frame switch { Input => Y, Cross => X, _ => Z };
        return [link.Bars[index], length, axis, normalToPart, .. Coordinates(start), .. Coordinates(end)];
    }

    private sealed record Link(int Start, int End, int Frame, int[] Bars, Point[] Path, Hinge? Hinge = null);

    private sealed record Hinge(int Pair, int Axis, Point At);
}
