using System.Runtime.InteropServices;
using Earshot.Experiments.Trials;

namespace Earshot.Host.Terminal;

/// <summary>Ctrl-C, SIGTERM and SIGHUP, and how a command ends on one.</summary>
internal sealed class Interruption : IDisposable
{
    // How long an interrupted command gets to stop by itself, and to tell the other processes of its cluster.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    // A signal that follows this soon is the same request, relayed by a parent process.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource requested = new();
    private readonly PosixSignalRegistration[] handlers;
    private long? firstAt;

    public Interruption() =>
        handlers = [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal =>
                PosixSignalRegistration.Create(signal, OnSignal)
            ),
        ];

    public CancellationToken Token => requested.Token;

    /// <summary>
    /// Runs a command on its own thread and waits for it. If the user interrupts and the command has no results to
    /// write, this stops waiting after a moment and abandons the thread. So code that reads files or plans a network
    /// need not check for the interrupt.
    /// </summary>
    /// <exception cref="OperationCanceledException">The command was abandoned.</exception>
    public static int Run(Func<int> command, Session session)
    {
        var running = Task.Factory.StartNew(
            command,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (!GracePeriod.Wait(running, Grace, session.Interrupt) && !session.HasResults)
            throw new OperationCanceledException(session.Interrupt);
        return running.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        foreach (var handler in handlers)
            handler.Dispose();
        requested.Dispose();
    }

    /// <summary>The first signal lets a command write what it has finished, and a later one ends the process.</summary>
    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        firstAt ??= Environment.TickCount64;
        if (Environment.TickCount64 - firstAt > Echo.TotalMilliseconds)
            Environment.Exit(ExitCode.CouldNotRun);
        requested.Cancel();
    }
}
