using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;

namespace Earshot.Radio.Channels;

/// <summary>The medium beneath the nodes' radios. It decides when, and whether, each packet gets across.</summary>
internal interface IChannel
{
    /// <summary>
    /// Sends a packet over a directed link of the topology. The channel tells its listener what became of the packet,
    /// now or later.
    /// </summary>
    /// <returns>False if it did not, because a copy is still waiting to be sent.</returns>
    bool Send(int from, int link, Packet packet, int bytes);

    /// <summary>A node has crashed or restarted.</summary>
    void Switch(int node, bool on);
}

internal interface IChannelListener
{
    /// <param name="delivery">The packet's fate and delays, counted from now.</param>
    void OnTransmitted(int from, int to, Packet packet, int bytes, ref Delivery delivery);
}

/// <summary>The record of one packet that was sent, and of what became of it.</summary>
internal readonly record struct Transmission(
    TimeSpan Time,
    int From,
    int To,
    Packet Packet,
    int Bytes,
    DeliveryOutcome Outcome,
    TimeSpan Delay
);
