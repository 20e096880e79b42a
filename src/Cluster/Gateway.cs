using Akka.Actor;
using Earshot.Cluster.Wire;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Radio;
using Earshot.Radio.Channels;

namespace Earshot.Cluster;

/// <summary>Carries radio packets between the nodes in this process and their neighbours in other processes.</summary>
/// <remarks>
/// The coordinator and each worker have one gateway. The process's <see cref="Region"/> calls <see cref="Send"/> with
/// each packet for a node that it does not run, and the transport calls <see cref="Receive"/> with each packet that
/// arrives. Packets go directly between workers, and nothing here retries them: the nodes do that themselves, as they
/// would on a radio.
/// </remarks>
/// <param name="regionOf">Gives the region of any radio neighbour of a node in this process.</param>
internal sealed class Gateway(
    Func<int, int> regionOf,
    int tasks,
    Action<Address, ClusterMessage> send,
    Action onDropped
)
{
    private volatile Address?[] peers = [];

    /// <summary>
    /// The nodes in this process. Until this is set, packets for them are lost, as they are for any node that is down.
    /// </summary>
    public Region? Local { get; set; }

    /// <summary>
    /// Is called with each undamaged packet that arrives, before the packet is delivered to its node.
    /// </summary>
    public Action<Transmission>? OnArrived { get; set; }

    /// <summary>Sets the address of each region's process, with null for a region that has none.</summary>
    public void Route(Address?[] addresses) => peers = addresses;

    /// <summary>
    /// Sends a packet to the process that runs a node. This serves as <see cref="Region.Elsewhere"/>.
    /// </summary>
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
    /// Delivers a packet, provided that its radio link exists and that it comes from the process that runs the sending
    /// node. Any other packet is counted as dropped.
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
