using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Clocks;

namespace Earshot.Radio.Channels;

/// <summary>
/// A channel on which links do not disturb each other: each is like a wire, with a latency, a bit rate and a loss rate.
/// The random draws for a packet depend only on the seed, its link and its number on that link, so traffic elsewhere
/// does not change them.
/// </summary>
internal sealed class IndependentLinks(
    long seed,
    NetworkSpec network,
    Topology topology,
    LinkFaults faults,
    IClock clock,
    IChannelListener listener
) : IChannel
{
    // Perfect links need no state. Only a link's sender touches its entry, so no lock is needed.
    private readonly LinkState[]? links =
        faults.AnyPlanned || topology.Delivery is not null || network.BitRate is not null
            ? new LinkState[topology.Targets.Length]
            : null;

    public bool Send(int from, int link, Packet packet, int bytes)
    {
        var to = topology.Targets[link];
        var delivery = new Delivery(default, network.Latency);
        if (links is not null)
        {
            ref var state = ref links[link];
            delivery = new Delivery(
                new KeyedRandom(seed, Purpose.Link, from, to, state.Sent++),
                network.Latency + Enqueue(ref state, bytes)
            );
            if (topology.Delivery is { } chances && delivery.Random.NextDouble() >= chances[link])
                delivery.SetOutcome(DeliveryOutcome.Lost);
            faults.Strike(from, link, ref delivery);
        }

        listener.OnTransmitted(from, to, packet, bytes, ref delivery);
        return true;
    }

    public void Switch(int node, bool on)
    {
        // This channel keeps no queue for a node, so a crash has nothing to clear.
    }

    /// <summary>The time until the packet's last bit has left, behind those queued before it.</summary>
    private TimeSpan Enqueue(ref LinkState state, int bytes)
    {
        if (network.BitRate is not { } bitRate)
            return TimeSpan.Zero;
        var now = clock.Now;
        state.BusyUntil = (state.BusyUntil > now ? state.BusyUntil : now) + TimeSpan.FromSeconds(8.0 * bytes / bitRate);
        return state.BusyUntil - now;
    }

    private struct LinkState
    {
        public long Sent;
        public TimeSpan BusyUntil;
    }
}
