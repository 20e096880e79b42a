using Akka.Actor;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Running;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;
using Earshot.Radio;

namespace Earshot.TestKit;

/// <summary>Crashes, restarts, compromises and replaces the nodes of a running network.</summary>
internal sealed class NodeFaults
{
    private readonly Deployment deployment;
    private readonly LocalNodeHost host;
    private readonly NetworkRun run;
    private readonly PacketContext context;
    private readonly PacketInterceptor packets;
    private readonly Exchange exchange;
    private readonly List<PacketRule> attackersSums = [];
    private readonly HashSet<string> crashed = [];
    private readonly HashSet<string> replaced = [];

    public NodeFaults(
        Deployment deployment,
        LocalNodeHost host,
        NetworkRun run,
        PacketInterceptor packets,
        Exchange exchange
    )
    {
        (this.deployment, this.host, this.run) = (deployment, host, run);
        (this.packets, context, this.exchange) = (packets, packets.Context, exchange);
        var honest = host.Local.Devices.ExceptBy(deployment.Compromised.Select(node => node.Node), device =>
            device.Node.Address
        );
        foreach (var node in honest.Select(device => device.Node))
            node.Hooks = new Takeover(node.Hooks);
        foreach (var attacker in deployment.Compromised)
            WatchSumsOf(attacker.Node, mustMatch: false);
    }

    public bool HasInjectedFaults { get; private set; }

    /// <summary>Whether some compromised node has asked for a sum, or been asked for one, while it was up.</summary>
    public bool AttackersTookPart => attackersSums.Exists(watch => watch.Matches > 0);

    public void Crash(string node)
    {
        var device = DeviceToStrike(node);
        if (!crashed.Add(node))
            throw new InvalidOperationException($"{node} has crashed already. Restart it first.");
        exchange.Add($"{node} crashes");
        device.Crash();
        run.Controller.OnNodesChanged();
    }

    public void Restart(string node)
    {
        var device = DeviceOf(node);
        if (!crashed.Remove(node))
            throw new InvalidOperationException($"This test has not crashed {node}, so it cannot restart it.");
        exchange.Add($"{node} restarts");
        device.Recover();
        run.Controller.OnNodesChanged();
    }

    public void Compromise(string node, string behaviour)
    {
        var known = AttackCatalog.FindBehaviour(behaviour)
            ?? throw new ArgumentException(
                $"There is no behaviour called {Wording.Quote(behaviour)}. "
                    + Suggestion.Remedy(behaviour, [.. AttackCatalog.Behaviours.Select(other => other.Name)]),
                nameof(behaviour)
            );
        if (known.NeedsQueryNode)
        {
            throw new ArgumentException(
                $"{behaviour} chooses a task's members or starts tasks of its own, so it cannot begin during a run. "
                    + "List the node under compromised in the scenario.",
                nameof(behaviour)
            );
        }

        Compromise(node, known);
    }

    public void Compromise(string node, Behaviour behaviour)
    {
        var setup = DeviceToStrike(node).Node;
        if (setup.Hooks is not Takeover memory)
            throw new InvalidOperationException($"{node} is compromised already.");
        exchange.Add($"{node} is compromised: {behaviour.Name}");
        setup.Hooks = memory.HandTo(run.Compromise(setup, behaviour));
        WatchSumsOf(setup.Address, mustMatch: true);
    }

    public StandIn Replace(string node, IActorRef probe)
    {
        var device = DeviceToStrike(node);
        if (!replaced.Add(node))
            throw new InvalidOperationException($"A probe has replaced {node} already.");
        exchange.Add($"{node} is replaced by a probe");

        // Sensors are set up when a query actor reports its tree, which this node's query actor now never will.
        if (deployment.Tasks[0] is var task && task.Query == device.Node.Address && run.Logs[0].Trees == 0)
        {
            int[] members = [.. task.Expected.Select(entry => entry.Node).Order()];
            host.Install(new TaskId(0), members, deployment.Sensors.Calibrate(0, members), () => { });
        }

        return new StandIn(
            device,
            context,
            address => host.Local.DeviceOf(address)!.Node.Secrets.Identity.Certificate,
            probe
        );
    }

    private void WatchSumsOf(int node, bool mustMatch)
    {
        var id = context.IdOf(node);
        var sums = new Selection($"{id} in any later sum", packet =>
            packet.Kind is MessageKind.Collect or MessageKind.PartialSum
            && (packet.Sender == node || packet.Receiver == node)
            && !host.Local.DeviceOf(node)!.IsDown
            && !replaced.Contains(id)
        );
        attackersSums.Add(
            packets.AddWatch(new PacketRule("The compromise", sums, (_, _) => { }) { MustMatch = mustMatch })
        );
    }

    private RadioDevice DeviceOf(string node) => host.Local.DeviceOf(context.AddressOf(node))!;

    private RadioDevice DeviceToStrike(string node)
    {
        var device = DeviceOf(node);
        if (run.Controller.Finished)
            throw exchange.Failure($"Every task has ended, so a fault of {node} can no longer strike.");
        HasInjectedFaults = true;
        return device;
    }
}
