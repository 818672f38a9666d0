namespace CardanSweep.Studies.Units;

/// <summary>The symbols from which units are composed.</summary>
internal static class UnitSymbols
{
    private static readonly Unit Metre = new(1, Length: 1), Kilogram = new(1, Mass: 1), Second = new(1, Time: 1), Radian = new(1, Angle: 1);
    private static readonly Unit Newton = new(1, 1, 1, -2), Pascal = new(1, -1, 1, -2), NewtonMetre = new(1, 2, 1, -2);
    private static readonly Unit Degree = new(Math.PI / 180, Angle: 1), Turn = new(2 * Math.PI, Angle: 1);

    /// <summary>The unit of a symbol in lower case, or null.</summary>
    /// <param name="symbol">Prefixes that differ only in case are settled by the caller.</param>
    /// <param name="poundIsForce">Engineers write lb for both.</param>
    public static Unit? Find(string symbol, bool poundIsForce) => symbol switch
    {
        "m" or "metre" or "meter" => Metre,
        "cm" => Metre.Scaled(1e-2),
        "mm" => Metre.Scaled(1e-3),
        "um" or "micron" => Metre.Scaled(1e-6),
        "kg" => Kilogram,
        "g" => Kilogram.Scaled(1e-3),
        "s" or "sec" => Second,
        "min" => Second.Scaled(60),
        "rad" or "radian" or "radians" => Radian,
        "mrad" => Radian.Scaled(1e-3),
        "urad" => Radian.Scaled(1e-6),
        "deg" or "degree" or "degrees" or "°" => Degree,
        "rev" => Turn,
        "rpm" => new(Turn.Size / 60, Time: -1, Angle: 1),
        "hz" => Turn with { Time = -1 },
        "n" => Newton,
        "kn" => Newton.Scaled(1e3),
        "mn" => Newton.Scaled(1e6),
        "nm" => NewtonMetre,
        "knm" => NewtonMetre.Scaled(1e3),
        "nmm" => NewtonMetre.Scaled(1e-3),
        "pa" => Pascal,
        "kpa" => Pascal.Scaled(1e3),
        "mpa" => Pascal.Scaled(1e6),
        "gpa" => Pascal.Scaled(1e9),
        "%" => new(0.01),
        "in" or "inch" or "inches" or "ft" or "thou" or "lb" or "lbs" or "lbm" or "lbf" or "psi" or "ksi" or "mpsi" or "kgf" => Customary(symbol, poundIsForce),
        _ => null,
    };

    /// <summary>In a method of its own, so that a metric study never loads UnitsNet.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Unit Customary(string symbol, bool poundIsForce) => symbol switch
    {
        "ft" => Metre.Scaled(UnitsNet.Length.FromFeet(1).Meters),
        "thou" => Metre.Scaled(UnitsNet.Length.FromMils(1).Meters),
        "lbm" => Kilogram.Scaled(UnitsNet.Mass.FromPounds(1).Kilograms),
        "lbf" => Newton.Scaled(UnitsNet.Force.FromPoundsForce(1).Newtons),
        "kgf" => Newton.Scaled(UnitsNet.Force.FromKilogramsForce(1).Newtons),
        "lb" or "lbs" => Customary(poundIsForce ? "lbf" : "lbm", poundIsForce),
        "psi" => Pascal.Scaled(UnitsNet.Pressure.FromPoundsForcePerSquareInch(1).Pascals),
        "ksi" => Customary("psi", poundIsForce).Scaled(1e3),
        "mpsi" => Customary("psi", poundIsForce).Scaled(1e6),
        _ => Metre.Scaled(UnitsNet.Length.FromInches(1).Meters),
    };
}
