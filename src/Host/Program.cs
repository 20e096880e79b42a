using System.Runtime.InteropServices;
using Earshot.Host;
using Earshot.Host.Terminal;

using var interrupt = new CancellationTokenSource();
using var onCtrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, StopGently);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, StopGently);
return Cli.Run(args, Session.OfProcess(interrupt.Token));

// The first signal lets a command keep what it has finished. A second ends the process.
void StopGently(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}
