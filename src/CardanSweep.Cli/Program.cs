using CardanSweep.Cli;
using CardanSweep.Cli.Terminal;
using CardanSweep.Jobs;

if (args is ["run", ..])
    Rehearsal.OfWriting();

using var interruption = new Interruption();
int exitCode = Application.Run(args, Streams.OfProcess(), interruption.Token);
return exitCode == ExitCode.Interrupted ? interruption.ExitCode : exitCode;
