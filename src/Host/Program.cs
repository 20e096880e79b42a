using System.Runtime.InteropServices;
using Earshot.Host;
using Earshot.Host.Terminal;

long? firstSignalAt = null;
using var interrupt = new CancellationTokenSource();
using var onCtrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, StopGently);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, StopGently);
return Cli.Run(args, Session.OfProcess(interrupt.Token));

// The first signal lets a command keep what it has finished, and a later one ends the process.
// One that follows within a second is the same request, relayed by a parent process.
void StopGently(PosixSignalContext signal)
{
    firstSignalAt ??= Environment.TickCount64;
    signal.Cancel = Environment.TickCount64 - firstSignalAt < 1000;
    interrupt.Cancel();
}
