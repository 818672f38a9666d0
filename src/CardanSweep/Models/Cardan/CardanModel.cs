using CardanSweep.Models.Cardan.Condensed;
using CardanSweep.Models.Cardan.Full;

namespace CardanSweep.Models.Cardan;

/// <summary>A Cardan joint as an elastic space frame.</summary>
internal sealed class CardanModel(JointForm form) : Model
{
    private readonly Lazy<JointParameters> parameters = new(() => new(form));
    private readonly Lazy<IReadOnlyList<Output>> outputs = new(() => JointOutputs.Of(form));

    public JointForm Form => form;

    public override string Name => form.Name;

    public override string Summary => form.Summary;

    public override IReadOnlyList<Parameter> Parameters => parameters.Value.All;

    public override Parameter Cycle => parameters.Value.Cycle;

    public override IReadOnlyList<Output> Outputs => outputs.Value;

    public override IReadOnlyList<Method> Methods => [Method.Condensed, Method.Full];

    public override IReadOnlyList<(string Parameter, string Value)> Example =>
    [
        ("torque", "\"250 N*m\""),
        ("diameter", "{ from = \"20 mm\", to = \"35 mm\", count = 16 }"),
        ("length", "{ from = 40, to = 80, step = 5, unit = \"mm\" }"),
        ("alpha", "[\"0 deg\", \"10 deg\", \"20 deg\", \"30 deg\"]"),
        ("cross_diameter", "{ of = \"diameter\", times = 0.8 }"),
    ];

    public override IReferenceSolver CreateReference() => new FrameReference(Plan(new(Outputs, Method.Full)));

    public override KernelPlan Plan(KernelRequest request)
    {
        IReadOnlyCollection<Output> wanted = request.Wanted;
        int[] switches = new int[JointSlots.SwitchCount];
        switches[JointSlots.IsSymmetric] = form.IsSymmetric ? 1 : 0;
        switches[JointSlots.WantsStress] = wanted.Any(output => output.Code == JointOutputs.Stress) ? 1 : 0;
        if (request.Method == Method.Full)
        {
            var frame = new FrameTopology(form, switches);
            return new("full", new FullFamily(), parameters.Value.Inputs, frame.MemorySize, frame.Table, new(PerDesign: 1000, PerCase: 1000)) { SolvesIntoMemory = true };
        }

        var cost = new KernelCost(PerDesign: 60, PerCase: 2 + (0.3 * wanted.Count) + (8 * switches[JointSlots.WantsStress]));
        return new("condensed", new CondensedFamily(), parameters.Value.Inputs, SectionStrength.MemoryEnd, switches, cost);
    }
}
