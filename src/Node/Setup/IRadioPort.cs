using Earshot.Node.Messages;

namespace Earshot.Node.Setup;

/// <summary>
/// All that an actor has of the world. Packets come back to it as <see cref="ReceivedPacket"/>.
/// Nodes have addresses from 0, in the order of their ids; a query actor has a negative one
/// and is wired to its own node alone.
/// </summary>
internal interface IRadioPort
{
    TimeSpan Now { get; }

    /// <summary>Sends to a neighbour. The packet may be lost, doubled or overtaken.</summary>
    /// <returns>False if a copy of it is still waiting in the radio, so that this one is not sent.</returns>
    bool Send(int neighbour, Packet packet);

    /// <summary>Has <paramref name="alarm"/> put in the actor's mailbox after a delay.</summary>
    void SetTimer(TimeSpan delay, object alarm);
}

/// <summary>A packet, with the sender's address as the radio saw it.</summary>
internal sealed record ReceivedPacket(int From, Packet Packet);

/// <summary>A packet failed its checksum or was malformed. The radio has dropped it.</summary>
internal sealed record UnreadablePacket(TaskId Task);
