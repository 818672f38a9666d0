namespace CardanSweep;

/// <summary>How this build names itself in the files that it writes.</summary>
internal static class Product
{
    public const string Name = "CardanSweep";

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
