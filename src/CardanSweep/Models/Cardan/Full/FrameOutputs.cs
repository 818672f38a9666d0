using CardanSweep.Numerics;
using static CardanSweep.Models.Cardan.Full.FrameTable;

namespace CardanSweep.Models.Cardan.Full;

/// <summary>Turns the solved twists into reactions, rotations and stress.</summary>
internal static class FrameOutputs<T, TMemory>
    where T : unmanaged, ILane<T>
    where TMemory : struct, ILaneMemory<T>
{
    [MethodImpl(Jit.Stage)]
    public static void Recover(in TiledSystem<T, TMemory> joint)
    {
        TMemory memory = joint.Memory;
        T stress = 0.0;
        for (int member = 0; member < memory.Table(MemberCount); member++)
        {
            int entry = Member.At(member);
            Vector3<T> translation = FrameMember<T, TMemory>.Strain(joint, member, 0), rotation = FrameMember<T, TMemory>.Strain(joint, member, 1);
            Vector3<T> force = FrameMember<T, TMemory>.Load(memory, member, 0, translation, rotation);
            Vector3<T> moment = FrameMember<T, TMemory>.Load(memory, member, 1, translation, rotation);
            if (memory.Table(entry + Member.Pair) != None)
                StorePair(joint, member, force, moment);
            if (memory.Table(JointSlots.WantsStress) == 0)
                continue;

            for (int bar = memory.Table(entry + Member.FirstBar); bar < memory.Table(entry + Member.EndBar); bar++)
                stress = T.Max(stress, FrameBar<T, TMemory>.StressSquared(memory, bar, force, moment));
            stress = Statuses.CarryingNaN(stress, force.X);
        }

        memory[FrameSlots.Outputs + JointOutputs.Stress] = stress;
    }

    [MethodImpl(Jit.Stage)]
    private static void StorePair(in TiledSystem<T, TMemory> joint, int member, in Vector3<T> force, in Vector3<T> moment)
    {
        TMemory memory = joint.Memory;
        int entry = Member.At(member), pair = memory.Table(entry + Member.Pair);
        Vector3<T> aboutPair = moment - FrameBar<T, TMemory>.Point(memory, entry + Member.PairPoint).Cross(force);
        if (pair != Pair.A)
        {
            // What is left about the axis is round-off, or at pair 8 the applied torque.
            aboutPair = aboutPair.TimesEach(Vector3<T>.Axial(memory.Table(entry + Member.PairAxis), 0.0, 1.0));
            memory[FrameSlots.Outputs + JointOutputs.Rotation + pair] = memory[joint.Unknown(memory.Table(entry + Member.Rotation))];
        }

        // At a the housing is on the input side.
        T sign = pair == Pair.A ? -1.0 : 1.0;
        int slot = FrameSlots.Outputs + JointOutputs.Reaction + (JointOutputs.PerPair * pair);
        StoreVector(memory, member, slot, sign * force);
        StoreVector(memory, member, slot + JointOutputs.Moment, sign * aboutPair);
    }

    [MethodImpl(Jit.Stage)]
    private static void StoreVector(TMemory memory, int member, int slot, in Vector3<T> local)
    {
        local.Store(memory, slot);
        (FrameMember<T, TMemory>.Frame(memory, member) * local).Store(memory, slot + 3);
        memory[slot + JointOutputs.Magnitude] = local.Dot(local);
    }
}
