using Akka.Actor;
using Earshot.Codes;
using Earshot.Node;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Medium;

/// <summary>A packet that arrives as bytes, and may not read back.</summary>
internal sealed record Garbled(int From, TaskId Task, byte[] Bytes);

/// <summary>One node's radio: the port that its actor sends through, and where the clock delivers to it.</summary>
internal sealed class Station(Region region, NodeSetup node) : IRadioPort, IRecipient
{
    private volatile int crashes;

    public NodeSetup Node => node;

    public IActorRef Actor { get; set; } = ActorRefs.Nobody;

    public bool IsDown => crashes > 0;

    public TimeSpan Now => region.Clock.Now;

    /// <summary>Akka restarts a killed actor with none of its state. The radio stays off until <see cref="Recover"/>.</summary>
    public void Crash()
    {
        if (crashes++ == 0)
            Actor.Tell(Kill.Instance, ActorRefs.NoSender);
    }

    public void Recover() => crashes--;

    public void Send(int neighbour, Packet packet)
    {
        if (IsDown || region.IsSilenced)
            return;
        if (neighbour < 0)
            region.QueryAt(neighbour)?.Carry(node.Address, packet);
        else if (region.Topology.Link(node.Address, neighbour) is >= 0 and var link)
            Radiate(neighbour, link, packet);
    }

    public void SetTimer(TimeSpan delay, object alarm) => region.Clock.Deliver(this, alarm, delay);

    public void Receive(object message)
    {
        if (IsDown)
            return;
        if (message is not Garbled garbled)
            Actor.Tell(message, ActorRefs.NoSender);
        else if (PacketReader.TryRead(garbled.Bytes, out var packet))
            Actor.Tell(new Heard(garbled.From, packet), ActorRefs.NoSender);
        else
            Actor.Tell(new Unreadable(garbled.Task), ActorRefs.NoSender);
    }

    private static byte[] FlipBits(byte[] bytes, long noise)
    {
        var random = new KeyedRandom(noise, Purpose.Link);
        var first = random.Next(8 * bytes.Length);
        for (var flip = random.Next(3); flip >= 0; flip--)
        {
            var bit = (first + (7 * flip)) % (8 * bytes.Length);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        }

        return bytes;
    }

    private void Radiate(int neighbour, int link, Packet packet)
    {
        var bytes = PacketWriter.SizeOf(packet);
        var tally = node.Ledger.For(packet.Task);
        tally.Messages++;
        tally.Bytes += bytes;

        var passage = region.Air.Carry(node.Address, link, bytes, Now);
        region.Observe(new Transmission(Now, node.Address, neighbour, packet, bytes, passage.Fate, passage.Delay));
        if (passage.Fate == Fate.Damaged)
            region.Deliver(neighbour, new Garbled(node.Address, packet.Task, FlipBits(PacketWriter.ToBytes(packet), passage.Noise)), passage.Delay);
        if (passage.Fate is Fate.Delivered or Fate.Duplicated)
            region.Deliver(neighbour, new Heard(node.Address, packet), passage.Delay);
        if (passage.Fate == Fate.Duplicated)
            region.Deliver(neighbour, new Heard(node.Address, packet), passage.SecondDelay);
    }
}

/// <summary>One packet on the air, as a listener on every link would record it.</summary>
internal readonly record struct Transmission(TimeSpan Time, int From, int To, Packet Packet, int Bytes, Fate Fate, TimeSpan Delay);
