using CardanSweep.Models;
using CardanSweep.Studies.Grids;
using CardanSweep.Studies.Units;

namespace CardanSweep.Studies;

/// <summary>Every design of a study as a function of its index. Swept parameters multiply in file order, the last fastest.</summary>
internal sealed class DesignSpace
{
    private readonly Dictionary<Parameter, Setting> settings;
    private readonly Dictionary<Parameter, Source> sources = [];
    private readonly List<BoundRule> openRules = [];

    public DesignSpace(Model model, IReadOnlyList<Setting> given)
    {
        settings = given.ToDictionary(setting => setting.Parameter);
        Cycle = settings[model.Cycle] is GridSetting swept ? swept.Axis : new ListAxis([((FixedSetting)settings[model.Cycle]).Value]);

        foreach (GridSetting grid in given.OfType<GridSetting>().Where(grid => grid.Parameter != model.Cycle).Reverse())
        {
            sources[grid.Parameter] = new(0, new(grid.Parameter, grid.Axis, Designs));
            if ((double)Designs * grid.Axis.Count * Cycle.Count > Limits.Cases)
                throw grid.At.Error($"with {grid.Parameter.Name} the grid is past the limit of {Text.Count(Limits.Cases)} cases. Take fewer values, or sweep fewer parameters.");
            Designs *= grid.Axis.Count;
        }

        foreach (Setting setting in given)
            CheckBounds(setting, setting.Parameter == model.Cycle ? Cycle.Extent : Resolve(setting.Parameter, []).Extent);
        foreach (Parameter parameter in model.Parameters.Where(parameter => parameter != model.Cycle))
            _ = Resolve(parameter, []);
        Factors = [.. given.Where(setting => setting.Parameter != model.Cycle).Select(setting => sources[setting.Parameter].Factor).OfType<Factor>()];
        foreach (DesignRule rule in model.Rules)
            Check(rule);
    }

    public long Designs { get; } = 1;

    public long Cases => Designs * Cycle.Count;

    /// <summary>The values that each design runs through.</summary>
    public Axis Cycle { get; private set; }

    /// <summary>The parameters that the study varies between designs, in file order, with strides in designs.</summary>
    public IReadOnlyList<Factor> Factors { get; }

    /// <summary>The rules that some designs may break.</summary>
    public IReadOnlyList<BoundRule> OpenRules => openRules;

    /// <summary>Where a parameter other than the cycle takes its value.</summary>
    public Source SourceOf(Parameter parameter) => sources[parameter];

    /// <summary>The same designs over another cycle.</summary>
    public DesignSpace WithCycle(Axis cycle)
    {
        var space = (DesignSpace)MemberwiseClone();
        space.Cycle = cycle;
        return space;
    }

    private void CheckBounds(Setting setting, (double Least, double Most) extent)
    {
        Bounds bounds = setting.Parameter.Bounds;
        if (bounds.Contains(extent.Least) && bounds.Contains(extent.Most))
            return;
        if (setting is FollowerSetting follower && double.IsInfinity(sources[follower.Leader].Constant))
            throw setting.At.Error($"{setting.Parameter.Name} follows {follower.Leader.Name}, which has no value. Give it one.");
        if (!bounds.MayBeCrossed || !(bounds.Contains(extent.Least) || bounds.Contains(extent.Most)))
            throw setting.At.Error(setting.Parameter.Refusal(bounds.Contains(extent.Least) ? extent.Most : extent.Least));
        Check(DesignRule.WithinBounds(setting.Parameter));
    }

    private void Check(DesignRule rule)
    {
        var bound = new BoundRule(rule, [.. rule.Parameters.Select(SourceOf)]);
        if (bound.AlwaysHolds || openRules.Exists(bound.ChecksTheSameAs))
            return;
        if (bound.IsFixed)
        {
            Parameter[] origins = [.. rule.Parameters.Select(Origin)];
            string values = Text.List(origins.Zip(bound.Sources, (parameter, source) => $"{parameter.Name} is {parameter.Show(source.Constant)}"), "and");
            throw settings[origins.First(settings.ContainsKey)].At.Error($"{values}. {rule.Cure}");
        }

        openRules.Add(bound);
    }

    /// <summary>The parameter under whose name the study gives this one's value.</summary>
    private Parameter Origin(Parameter parameter) => settings.ContainsKey(parameter) || parameter.Parent is null ? parameter : Origin(parameter.Parent);

    private Source Resolve(Parameter parameter, List<Parameter> trail)
    {
        if (sources.TryGetValue(parameter, out Source? known))
            return known;
        if (trail.Contains(parameter))
        {
            Parameter[] circle = [.. trail[trail.IndexOf(parameter)..], parameter];
            throw settings[circle.First(settings.ContainsKey)].At.Error(
                $"parameters follow each other in a circle: {string.Join(" -> ", circle.Select(link => link.Name))}. Give one of them a value of its own.");
        }

        trail.Add(parameter);
        return sources[parameter] = settings.GetValueOrDefault(parameter) switch
        {
            FixedSetting setting => new(setting.Value, null),
            FollowerSetting follower => Resolve(follower.Leader, trail).Scaled(parameter, follower.Times),
            _ => parameter.Parent is { } parent ? Resolve(parent, trail) : new(parameter.Default, null),
        };
    }
}

/// <summary>A constant, or a factor.</summary>
internal sealed record Source(double Constant, Factor? Factor)
{
    public (double Least, double Most) Extent => Factor?.Axis.Extent ?? (Constant, Constant);

    public double this[long design] => Factor?[design] ?? Constant;

    public Source Scaled(Parameter follower, double times) =>
        new(Decimals.Multiply(Constant, times), Factor is null ? null : new(follower, new ScaledAxis(Factor.Axis, times), Factor.Stride));
}
