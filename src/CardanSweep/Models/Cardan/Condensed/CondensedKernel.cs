using CardanSweep.Numerics;

namespace CardanSweep.Models.Cardan.Condensed;

/// <summary>
/// The condensed method, which is exact. One wrench passes through both halves of the joint. Its moment follows from
/// statics, and its force from the 3×3 condition that the halves stay joined at the centre of the cross.
/// </summary>
/// <remarks>
/// The solve is in the frame of the cross, (n, y, z) with y = y_out, z = z_in and n = y × z. There each half is only
/// tilted about its own bearings: (p, q, w) is (n, y, z) for the input half and (−n, z, y) for the output half.
/// </remarks>
internal struct CondensedKernel<T, TMemory> : IKernel<T, TMemory, CondensedCase<T>>
    where T : unmanaged, ILane<T>
    where TMemory : struct, ILaneMemory<T>
{
    private JointHalf<T> input, output;
    private TiltedHalf<T> tiltedInput, tiltedOutput;
    private T cosAlpha, sinAlpha, torque;

    [MethodImpl(Jit.Stage)]
    public T Prepare(TMemory memory)
    {
        Vector2<T> alpha = Degrees.Direction(memory[JointSlots.Alpha]);
        cosAlpha = alpha.X;
        sinAlpha = alpha.Y;
        torque = memory[JointSlots.Torque];
        T status = T.Max(input.Condense(memory, isInput: true), output.Condense(memory, isInput: false));

        T scale = 1.0 / (input.Flexibility.OutOfPlane.XX + output.Flexibility.OutOfPlane.XX);
        tiltedInput = new(input.Flexibility, scale);
        tiltedOutput = new(output.Flexibility, scale);

        // This bounds the condition number of every case of the cycle.
        return T.Max(status, Conditioning.Check(tiltedInput.Trace + tiltedOutput.Trace, tiltedInput.Least + tiltedOutput.Least));
    }

    [MethodImpl(Jit.Inline)]
    public readonly T Solve(TMemory memory, in CyclePoint<T> point, out CondensedCase<T> solved)
    {
        T rho = ShaftPose<T>.Rho(cosAlpha, point), inverseRho = 1.0 / rho;
        Vector2<T> inputTilt = InputTilt(point, inverseRho), outputTilt = OutputTilt(point, rho);

        // The cross passes a moment about n only, and n·x_out = ρ.
        T moment = torque * inverseRho;

        // H_ff·f = −H_fm·m, with H the sum of the two halves.
        Symmetric3<T> a = tiltedInput.PerForce(inputTilt), b = tiltedOutput.PerForce(outputTilt);
        Vector3<T> g = tiltedInput.PerMoment(inputTilt), h = tiltedOutput.PerMoment(outputTilt);
        var both = new Symmetric3<T>(a.XX + b.XX, a.XY - b.XZ, a.XZ - b.XY, a.YY + b.ZZ, a.YZ + b.YZ, a.ZZ + b.YY);
        Vector3<T> force = both.Solve(new(g.X + h.X, g.Y - h.Z, g.Z - h.Y), moment);

        solved.Input = TiltedHalf<T>.Load(inputTilt, force.X, force.Y, force.Z, moment);
        solved.Output = TiltedHalf<T>.Load(outputTilt, -force.X, force.Z, force.Y, -moment);
        solved.InverseRho = inverseRho;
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
            return T.Max(input.StressSquared(memory, isInput: true, solved.Input), output.StressSquared(memory, isInput: false, solved.Output));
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

    /// <summary>(u, v, w) of the output half is (−x, z, y).</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector3<T> InOutputFrame(in Vector3<T> v) => new(-v.X, v.Z, v.Y);

    /// <summary>x_in in (n, y).</summary>
    [MethodImpl(Jit.Inline)]
    private readonly Vector2<T> InputTilt(in CyclePoint<T> point, T inverseRho) => inverseRho * new Vector2<T>(cosAlpha, sinAlpha * point.Sin);

    /// <summary>−x_out in (−n, z).</summary>
    [MethodImpl(Jit.Inline)]
    private readonly Vector2<T> OutputTilt(in CyclePoint<T> point, T rho) => new(rho, sinAlpha * point.Cos);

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
            local = InOutputFrame(AtBearing(output, solved.Output, pair - Pair.Five, isMoment));
        }
        else
        {
            // The moment about the output shaft is the applied torque, and no part of the reaction.
            Vector3<T> bending = solved.Output.MomentAt(output.Support, 0.0);
            local = InOutputFrame(isMoment ? new(0.0, bending.Y, bending.Z) : solved.Output.Force);
        }

        return pose.Component(local, pair, component);
    }

    /// <summary>The pairs undo the elastic rotation Θ between the two supports: z·ξ2 + y·ξ5 + x_out·ξ8 = −Θ.</summary>
    [MethodImpl(Jit.Stage)]
    private readonly T Rotation(in CyclePoint<T> point, in CondensedCase<T> solved, int pair)
    {
        Vector2<T> inputTilt = InputTilt(point, solved.InverseRho), outputTilt = OutputTilt(point, 1.0 / solved.InverseRho);
        Vector3<T> a = TiltedHalf<T>.Untilt(inputTilt, input.Rotation(solved.Input, pair == Pair.Three ? 1 : 0));
        Vector3<T> b = TiltedHalf<T>.Untilt(outputTilt, output.Rotation(solved.Output, pair == Pair.Six ? 1 : 0));
        T aboutShaft = (b.X - a.X) * solved.InverseRho;
        if (pair == Pair.Eight)
            return aboutShaft;
        return pair < Pair.Five ? (aboutShaft * outputTilt.Y) - (a.Z + b.Y) : -(a.Y + b.Z);
    }
}

/// <summary>The wrench that the output side exerts on the input side, in the frame of each half.</summary>
internal struct CondensedCase<T>
    where T : unmanaged, ILane<T>
{
    public PlaneLoad<T> Input, Output;
    public T InverseRho;
}

internal sealed class CondensedFamily : IKernelFamily
{
    TResult IKernelFamily.Bind<T, TMemory, TResult>(IKernelUser<T, TMemory, TResult> user) =>
        user.Use<CondensedKernel<T, TMemory>, CondensedCase<T>>();
}
