using Akka.Actor;
using Earshot.Cluster.Wire;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Radio;
using Earshot.Radio.Channels;

namespace Earshot.Cluster;

/// <summary>Where radio links leave and enter this process.</summary>
/// <param name="regionOf">The region of any node that a node here can hear.</param>
internal sealed class Gateway(
    Func<int, int> regionOf,
    int tasks,
    Action<Address, ClusterMessage> send,
    Action onDropped
)
{
    private volatile Address?[] peers = [];

    /// <summary>
    /// The nodes in this process. Until they are here, what comes for them is lost, as for any node that is down.
    /// </summary>
    public Region? Local { get; set; }

    /// <summary>Sees each packet that comes in whole, before its node does.</summary>
    public Action<Transmission>? OnArrived { get; set; }

    /// <summary>Says which process runs each region.</summary>
    public void Route(Address?[] addresses) => peers = addresses;

    /// <summary>Serves as <see cref="Region.Elsewhere"/>.</summary>
    public void Send(int node, object message)
    {
        if (HostOf(node) is not { } host)
            return;
        if (message is ReceivedPacket heard)
        {
            send(
                host,
                new RemotePacket(
                    heard.From,
                    node,
                    heard.Packet.Task.Index,
                    Damaged: false,
                    PacketWriter.ToBytes(heard.Packet)
                )
            );
        }
        else if (message is DamagedPacket garbled)
        {
            send(host, new RemotePacket(garbled.From, node, garbled.Task.Index, Damaged: true, garbled.Bytes));
        }
    }

    /// <summary>
    /// Lets a packet in only over a link that exists, from the process that runs the node at its other end.
    /// </summary>
    public void Receive(Address sender, RemotePacket remote)
    {
        if (Local is not { } region || peers.Length == 0)
            return;
        var device = remote.To < region.NodeCount ? region.DeviceOf(remote.To) : null;
        if (
            device is null
            || remote.Task >= tasks
            || region.Topology.Link(remote.To, remote.From) < 0
            || HostOf(remote.From) != sender
        )
        {
            onDropped();
        }
        else if (PacketReader.TryRead(remote.Packet, out var packet) && packet.Task.Index == remote.Task)
        {
            OnArrived?.Invoke(
                new Transmission(
                    default,
                    remote.From,
                    remote.To,
                    packet,
                    remote.Packet.Length,
                    DeliveryOutcome.Delivered,
                    default
                )
            );
            device.Receive(new ReceivedPacket(remote.From, packet));
        }
        else
        {
            device.Receive(new UnreadablePacket(new TaskId(remote.Task)));
            if (!remote.Damaged)
                onDropped();
        }
    }

    private Address? HostOf(int node) => peers.ElementAtOrDefault(regionOf(node));
}
