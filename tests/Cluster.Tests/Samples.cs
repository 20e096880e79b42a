using Akka.Actor;
using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Cluster.Working;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Clocks;
using Earshot.Radio.Runtime;

namespace Earshot.Cluster.Tests;

internal static class Samples
{
    public static Deployment Example(string name) =>
        Deployment.Build(
            Scenario.Load(Path.Combine(Folders.Repository, "examples", name, "scenario.yaml")),
            Clock.Real
        );

    public static Placement Place(Deployment deployment, int workers) =>
        new(deployment.Layout, deployment.Topology, deployment.Tasks, compromised: [], workers);

    public static NodeProvisioner Provisioner(
        Deployment deployment,
        Placement placement,
        SpentFrameLedger? ledger = null
    ) =>
        new(
            RunConfig.Of(deployment),
            deployment.Layout,
            deployment.Topology,
            deployment.Faults,
            placement,
            ledger ?? new SpentFrameLedger(tasks: 0, frames: 0, framesPerBatch: 0),
            checksLeaks: false
        );

    public static Credentials Certificates()
    {
        using var folder = new TempFolder();
        var now = DateTimeOffset.UtcNow;
        foreach (var (name, pem) in Credentials.Issue(now.AddDays(-1), now.AddDays(1)))
            folder.Write(name, pem);
        return Credentials.Load(folder.Root);
    }

    public static Fragment Fragment(ClusterMessage message) => new(0, 0, 1, Encode(message));

    public static List<Command> Decode(CommandBatch batch)
    {
        Assert.True(WireCodec.TryReadAll<Command>(batch.Encoded, out var commands));
        return commands;
    }

    public static byte[] Encode<T>(params IEnumerable<T> records)
        where T : IWireRecord => [.. records.SelectMany(WireCodec.ToBytes)];
}

/// <summary>A worker's nodes under a virtual clock, with what they send kept in a list.</summary>
internal sealed class TestWorker : IDisposable
{
    private readonly VirtualClock clock = new();

    public TestWorker(List<Command> commands)
    {
        Region = new WorkerRegion(
            (RunConfig)commands[0],
            ActorRuntime.Shared,
            clock,
            (to, message) => Sent.Add((to, message)),
            () => Dropped++,
            Serilog.Core.Logger.None
        )
        {
            OnTaskReport = _ => { },
        };
        Assert.All(commands.Skip(1), command => Assert.True(Region.TryApply(command)));
    }

    public WorkerRegion Region { get; }

    public List<(Address To, ClusterMessage Message)> Sent { get; } = [];

    public int Dropped { get; private set; }

    public void Settle() => clock.Run(() => false, CancellationToken.None);

    public void Dispose()
    {
        Region.Gateway.Local.Dispose();
        clock.Dispose();
    }
}
