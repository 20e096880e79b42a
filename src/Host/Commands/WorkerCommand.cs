using System.CommandLine;
using System.Net;
using System.Runtime.InteropServices;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Working;
using Earshot.Experiments.Trials;
using Earshot.Host.Jobs;
using Earshot.Host.Options;
using Earshot.Host.Terminal;

namespace Earshot.Host.Commands;

internal static class WorkerCommand
{
    private static readonly TimeSpan LongestLeave = TimeSpan.FromSeconds(2);

    public static Command Create(Session session)
    {
        var command = new ExampleCommand(
            "worker",
            "Run the nodes that a coordinator hands out, until its run ends.",
            "earshot worker --join lab1:7400 --tls certs"
        );
        var join = new Setting(command, "join", "HOST:PORT", "The coordinator, spelt as it advertises itself.");
        var name = new Setting(
            command,
            "name",
            "NAME",
            "What logs and results call this worker. Default: its host and process id."
        );
        var settings = new PeerSettings(
            command,
            "a free port, on loopback if the coordinator is there and otherwise on every interface"
        );
        var rejoin = new Setting(
            command,
            "rejoin",
            "SECONDS",
            $"How long to try to get back in after losing contact. Default: {Worker.DefaultRejoin.TotalSeconds}."
        );
        var logs = new LogOptions(command);
        var child = new Option<bool>(LocalWorkers.ChildFlag) { Hidden = true };
        command.Options.Add(child);
        command.SetAction(parsed =>
        {
            var coordinator = join.Address(parsed, PeerSettings.CoordinatorPort) ?? throw join.Missing();
            if (coordinator is { Port: 0 } or { Host: HostPort.EveryInterface })
                throw join.Refuse(parsed, "Give the host and port that the coordinator advertises.");
            var peer = settings.Read(
                parsed,
                new HostPort(coordinator.IsLoopback ? HostPort.Loopback : HostPort.EveryInterface, 0),
                coordinator
            );
            using var certificates = peer.Tls;
            var process = name.Text(parsed) ?? $"{Dns.GetHostName()}/{Environment.ProcessId}";
            using var logger = logs.Start(parsed, process);
            var worker = new Worker(
                process,
                coordinator,
                peer with
                {
                    Logger = logger,
                },
                rejoin.Seconds(parsed, least: 0) ?? Worker.DefaultRejoin
            );
            if (parsed.GetValue(child))
                RunAsChild(worker, session);
            else
                RunUntilInterrupted(worker, session);
            return ExitCode.Success;
        });
        return command;
    }

    /// <summary>
    /// Runs the worker until it ends or is interrupted. An interrupt counts as success, even if the worker is too busy
    /// to leave the cluster in time.
    /// </summary>
    private static void RunUntilInterrupted(Worker worker, Session session)
    {
        session.HasResults = true;
        var running = Task.Factory.StartNew(
            () => worker.Run(session.Interrupt),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (GracePeriod.Wait(running, LongestLeave, session.Interrupt))
            running.GetAwaiter().GetResult();
    }

    /// <summary>
    /// Runs a worker that earshot run --processes started. Ctrl-C reaches every process in the terminal's group, but
    /// only the parent should act on it. The worker exits when its standard input closes, as that is a pipe from the
    /// parent and closes however the parent ends.
    /// </summary>
    private static void RunAsChild(Worker worker, Session session)
    {
        new Thread(() =>
        {
            session.In.ReadToEnd();
            Environment.Exit(ExitCode.CouldNotRun);
        })
        {
            IsBackground = true,
        }.Start();

        using var terminated = new CancellationTokenSource();
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => terminated.Cancel());
        worker.Run(terminated.Token);
    }
}
