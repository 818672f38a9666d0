using System.CommandLine;
using CardanSweep.Results;

namespace CardanSweep.Cli.Commands;

/// <summary>The result folder of a command that reads one.</summary>
internal sealed class ResultArgument : Argument<string>
{
    public ResultArgument(Command command)
        : base("DIR")
    {
        Description = "A result folder";
        command.Add(this);
    }

    public StoredResult Open(ParseResult parsed) => StoredResult.Open(parsed.GetRequiredValue(this));
}
