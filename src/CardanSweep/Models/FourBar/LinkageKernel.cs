using CardanSweep.Numerics;

namespace CardanSweep.Models.FourBar;

/// <summary>The paper's method: the motion from the crank to the dyad, then the forces from the dyad back to the crank.</summary>
internal struct LinkageKernel<T, TMemory> : IKernel<T, TMemory, LinkageCase<T>>
    where T : unmanaged, ILane<T>
    where TMemory : struct, ILaneMemory<T>
{
    private Link<T> crank, coupler, rocker;
    private DyadShape<T> shape;
    private LoadWindow<T> window;
    private Vector2<T> load;

    /// <summary>M, in spans of the coupler from A.</summary>
    private Vector2<T> point;

    [MethodImpl(Jit.Stage)]
    public T Prepare(TMemory memory)
    {
        T length = memory[LinkageSlots.Coupler];
        Vector2<T> origin = default, along = new(1.0, 0.0), toPoint = -Degrees.Direction(memory[LinkageSlots.ExtensionAngle]);
        crank = coupler = rocker = default;
        crank.AddBar(memory, LinkageSlots.Crank, origin, along, memory[LinkageSlots.Crank]);
        coupler.AddBar(memory, LinkageSlots.Coupler, origin, along, length);
        coupler.AddBar(memory, LinkageSlots.Extension, new(length, 0.0), toPoint, length);
        rocker.AddBar(memory, LinkageSlots.Rocker, origin, along, memory[LinkageSlots.Rocker]);
        point = toPoint.ScaleAndAdd(memory[LinkageSlots.Extension] / length, along);
        shape = new(length, memory[LinkageSlots.Rocker], T.NegMulAdd(2.0, memory[LinkageSlots.IsRight], 1.0));
        window = new(memory[LinkageSlots.LoadFrom], memory[LinkageSlots.LoadTo]);
        load = memory[LinkageSlots.Load] * Degrees.Direction(memory[LinkageSlots.LoadAngle]);
        return 0.0;
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Begin(TMemory memory, in CyclePoint<T> phi, ref LinkageCase<T> solved)
    {
        Vector2<T> a = Crank(memory, phi).Span;
        solved.Status = solved.Dyad.Assemble(shape, new(memory[LinkageSlots.Ground] - a.X, -a.Y));
    }

    [MethodImpl(Jit.Stage)]
    public readonly T Solve(TMemory memory, in CyclePoint<T> phi, ref LinkageCase<T> solved)
    {
        LinkMotion<T> drive = Crank(memory, phi);
        Vector2<T> atRest = new(0.0, memory[LinkageSlots.Gravity]), accelerationOfA = drive.AccelerationOf(drive.Span);

        // A copy stays in registers.
        Dyad<T> dyad = solved.Dyad;
        dyad.Move(drive.Speed * new Vector2<T>(drive.Span.Y, -drive.Span.X), -accelerationOfA);

        Vector2<T> force = window.At(phi.Value) * load;
        LinkLoad<T> onCoupler = coupler.Demand(dyad.First, accelerationOfA + atRest),
            onRocker = rocker.Demand(dyad.Second, atRest);
        Vector2<T> atB = dyad.InnerReaction(
            onCoupler.Moment - dyad.First.Span.Turned(point).Cross(force),
            onRocker.Moment - memory[LinkageSlots.RockerTorque]);
        solved.Dyad = dyad;
        solved.AtA = onCoupler.Force - force + atB;
        solved.AtB = atB;
        solved.AtC = onRocker.Force - atB;
        return solved.Status;
    }

    [MethodImpl(Jit.Inline)]
    public readonly T Evaluate(TMemory memory, in CyclePoint<T> phi, in LinkageCase<T> solved, int output)
    {
        LinkMotion<T> drive = Crank(memory, phi);
        if (output < LinkageOutputs.AtA)
            return Component(OnCrank(memory, drive).Force + solved.AtA, output);
        if (output < LinkageOutputs.DriveTorque)
            return Component(output < LinkageOutputs.AtB ? solved.AtA : output < LinkageOutputs.AtC ? solved.AtB : solved.AtC, output % LinkageOutputs.AtA);
        if (output == LinkageOutputs.DriveTorque)
            return OnCrank(memory, drive).Moment + drive.Span.Cross(solved.AtA);
        if (output <= LinkageOutputs.PointY)
            return Component(drive.Span + solved.Dyad.First.Span.Turned(point), output - LinkageOutputs.PointX);
        if (output >= LinkageDrawing.A)
            return Component(Drawn(memory, phi, solved, output - (output % 2)), output % 2);
        if (output == LinkageOutputs.TransmissionAngle)
            return solved.Dyad.TransmissionAngle;
        return output == LinkageOutputs.CouplerSpeed ? solved.Dyad.First.Speed : solved.Dyad.Second.Speed;
    }

    [MethodImpl(Jit.Inline)]
    private static LinkMotion<T> Crank(TMemory memory, in CyclePoint<T> phi) =>
        new()
        {
            Span = memory[LinkageSlots.Crank] * new Vector2<T>(phi.Cos, phi.Sin),
            Speed = memory[LinkageSlots.Speed],
            Acceleration = memory[LinkageSlots.Acceleration],
        };

    [MethodImpl(Jit.Inline)]
    private static T Component(in Vector2<T> v, int component) => component == LinkageOutputs.Magnitude ? v.Dot(v) : component == 0 ? v.X : v.Y;

    [MethodImpl(Jit.Inline)]
    private readonly LinkLoad<T> OnCrank(TMemory memory, in LinkMotion<T> drive) => crank.Demand(drive, new(0.0, memory[LinkageSlots.Gravity]));

    /// <summary>A vector of <see cref="LinkageDrawing"/>. A weight is the inertia force of a link at rest that is lifted by g.</summary>
    [MethodImpl(Jit.Stage)]
    private readonly Vector2<T> Drawn(TMemory memory, in CyclePoint<T> phi, in LinkageCase<T> solved, int vector)
    {
        LinkMotion<T> drive = Crank(memory, phi);
        if (vector <= LinkageDrawing.Load)
            return vector == LinkageDrawing.A ? drive.Span : vector == LinkageDrawing.B ? drive.Span + solved.Dyad.First.Span : window.At(phi.Value) * load;
        int index = (vector - LinkageDrawing.Weight) / 2 % 3;
        Link<T> link = index == 0 ? crank : index == 1 ? coupler : rocker;
        if (vector < LinkageDrawing.Inertia)
            return -link.Demand(default, new(0.0, memory[LinkageSlots.Gravity])).Force;
        return -link.Demand(index == 0 ? drive : index == 1 ? solved.Dyad.First : solved.Dyad.Second, index == 1 ? drive.AccelerationOf(drive.Span) : default).Force;
    }
}

/// <summary>The dyad's motion and its three reactions.</summary>
internal struct LinkageCase<T>
    where T : unmanaged, ILane<T>
{
    public Dyad<T> Dyad;
    public Vector2<T> AtA, AtB, AtC;
    public T Status;
}

internal sealed class LinkageFamily : IKernelFamily
{
    TResult IKernelFamily.Bind<T, TMemory, TResult>(IKernelUser<T, TMemory, TResult> user) => user.Use<LinkageKernel<T, TMemory>, LinkageCase<T>>();
}
