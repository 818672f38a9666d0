using CardanSweep.Cli;
using CardanSweep.Cli.Terminal;

using var interruption = new Interruption();
int exitCode = Application.Run(args, Streams.OfProcess(), interruption.Token);
return exitCode == ExitCode.Interrupted ? interruption.ExitCode : exitCode;
