namespace CardanSweep;

/// <summary>Bad input. The message names the place and the cure, and nothing has been written.</summary>
public sealed class StudyException : Exception
{
    internal StudyException(string message)
        : base(message)
    {
    }
}
