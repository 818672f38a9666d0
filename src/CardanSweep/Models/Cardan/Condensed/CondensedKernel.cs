using CardanSweep.Numerics;

namespace CardanSweep.Models.Cardan.Condensed;

/// <summary>
/// The condensed method, which is exact. One wrench passes through both halves of the joint. Its moment follows from
/// statics, and its force from the 3×3 condition that the halves stay joined at the centre of the cross.
/// </summary>
internal struct CondensedKernel<T, TMemory> : IKernel<T, TMemory, CondensedCase<T>>
    where T : unmanaged, ILane<T>
    where TMemory : struct, ILaneMemory<T>
{
    private JointHalf<T> input, output;
    private CrossGap<T> gap;
    private T cosAlpha, sinAlpha, torque;

    [MethodImpl(Jit.Stage)]
    public T Prepare(TMemory memory)
    {
        Vector2<T> alpha = Degrees.Direction(memory[JointSlots.Alpha]);
        cosAlpha = alpha.X;
        sinAlpha = alpha.Y;
        torque = memory[JointSlots.Torque];
        T status = T.Max(input.Condense(memory, isInput: true), output.Condense(memory, isInput: false));
        gap = new(input.Flexibility, output.Flexibility, input.Misfit, output.Misfit);
        return T.Max(status, gap.Check());
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Begin(TMemory memory, in CyclePoint<T> point, ref CondensedCase<T> solved)
    {
        T rho = ShaftPose<T>.Rho(cosAlpha, sinAlpha, point);
        solved.Rho = rho;
        solved.InverseRho = 1.0 / rho;
    }

    [MethodImpl(Jit.Inline)]
    public readonly T Solve(TMemory memory, in CyclePoint<T> point, ref CondensedCase<T> solved)
    {
        HalfTilt<T> inputTilt = InputTilt(point, solved), outputTilt = OutputTilt(point, solved);

        // The cross passes a moment about its normal n = y_out × z_in only, and n·x_out = ρ.
        T moment = torque * solved.InverseRho;
        Vector3<T> force = gap.Close(inputTilt, outputTilt, moment, memory.Table(JointSlots.HasOffsets) != 0);
        solved.Input = inputTilt.Load(force.X, force.Y, force.Z, moment);
        solved.Output = outputTilt.Load(-force.X, force.Z, force.Y, -moment);
        return 0.0;
    }

    [MethodImpl(Jit.Inline)]
    public readonly T Evaluate(TMemory memory, in CyclePoint<T> point, in CondensedCase<T> solved, int code)
    {
        var pose = new ShaftPose<T>(cosAlpha, sinAlpha, point.Cos, point.Sin, solved.InverseRho);
        if (code >= JointOutputs.Reaction)
            return Reaction(pose, solved, JointOutputs.PairOf(code), JointOutputs.IsMoment(code), JointOutputs.ComponentOf(code));
        if (code >= JointOutputs.Rotation)
            return Rotation(point, solved, code - JointOutputs.Rotation);
        if (code == JointOutputs.Stress)
            return Statuses.CarryingNaN(T.Max(input.StressSquared(memory, isInput: true, solved.Input), output.StressSquared(memory, isInput: false, solved.Output)), solved.Input.Fu);
        if (code == JointOutputs.Mass)
            return memory[JointSlots.Density] * (input.Volume + output.Volume);
        return code == JointOutputs.Theta2 ? point.Value + pose.Lead : pose.SpeedRatio;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector3<T> AtBearing(in JointHalf<T> half, in PlaneLoad<T> load, int branch, bool isMoment)
    {
        PlaneLoad<T> part = half.BranchLoad(load, branch);
        return isMoment ? part.MomentAt(0.0, half.Side(branch)) : part.Force;
    }

    /// <summary>x_in in (n, y).</summary>
    [MethodImpl(Jit.Inline)]
    private readonly HalfTilt<T> InputTilt(in CyclePoint<T> point, in CondensedCase<T> solved) =>
        new(cosAlpha * solved.InverseRho, sinAlpha * point.Sin * solved.InverseRho);

    /// <summary>−x_out in (−n, z).</summary>
    [MethodImpl(Jit.Inline)]
    private readonly HalfTilt<T> OutputTilt(in CyclePoint<T> point, in CondensedCase<T> solved) => new(solved.Rho, sinAlpha * point.Cos);

    [MethodImpl(Jit.Inline)]
    private readonly T Reaction(in ShaftPose<T> pose, in CondensedCase<T> solved, int pair, bool isMoment, int component)
    {
        Vector3<T> local;
        if (pair == Pair.A)
        {
            local = -(isMoment ? solved.Input.MomentAt(input.Support, 0.0) : solved.Input.Force);
        }
        else if (pair < Pair.Five)
        {
            local = AtBearing(input, solved.Input, pair - Pair.Two, isMoment);
        }
        else if (pair < Pair.Eight)
        {
            local = PlaneLoad<T>.Mirrored(AtBearing(output, solved.Output, pair - Pair.Five, isMoment));
        }
        else
        {
            // The moment about the output shaft is the applied torque, and no part of the reaction.
            Vector3<T> bending = solved.Output.MomentAt(output.Support, 0.0);
            local = PlaneLoad<T>.Mirrored(isMoment ? new(0.0, bending.Y, bending.Z) : solved.Output.Force);
        }

        return pose.Component(local, pair, component);
    }

    /// <summary>The pairs undo the elastic rotation Θ between the two supports: z·ξ2 + y·ξ5 + x_out·ξ8 = −Θ.</summary>
    [MethodImpl(Jit.Stage)]
    private readonly T Rotation(in CyclePoint<T> point, in CondensedCase<T> solved, int pair)
    {
        HalfTilt<T> inputTilt = InputTilt(point, solved), outputTilt = OutputTilt(point, solved);
        Vector3<T> a = inputTilt.Undo(input.Rotation(solved.Input, pair == Pair.Three ? 1 : 0));
        Vector3<T> b = outputTilt.Undo(output.Rotation(solved.Output, pair == Pair.Six ? 1 : 0));
        T aboutShaft = (b.X - a.X) * solved.InverseRho;
        if (pair == Pair.Eight)
            return aboutShaft;
        return pair < Pair.Five ? (aboutShaft * outputTilt.Sin) - (a.Z + b.Y) : -(a.Y + b.Z);
    }
}

/// <summary>The wrench that the output side exerts on the input side, in the frame of each half.</summary>
internal struct CondensedCase<T>
    where T : unmanaged, ILane<T>
{
    public PlaneLoad<T> Input, Output;
    public T Rho, InverseRho;
}

internal sealed class CondensedFamily : IKernelFamily
{
    TResult IKernelFamily.Bind<T, TMemory, TResult>(IKernelUser<T, TMemory, TResult> user) =>
        user.Use<CondensedKernel<T, TMemory>, CondensedCase<T>>();
}
