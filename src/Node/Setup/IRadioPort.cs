using Earshot.Node.Messages;

namespace Earshot.Node.Setup;

/// <summary>
/// An actor's only access to the outside: the time, a radio and timers. Incoming packets arrive in its mailbox as
/// <see cref="ReceivedPacket"/>. Nodes have addresses from 0, in the order of their ids. A query actor has a negative
/// address, and can reach only the node that it runs on.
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
