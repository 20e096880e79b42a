using Akka.Actor;
using Earshot.Inputs.Text;
using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Setup;
using Earshot.Radio;
using Scope = Earshot.Node.Messages.Scope;

namespace Earshot.TestKit;

/// <summary>
/// A node that the test plays itself, from <see cref="TestNetwork.Replace"/>. Packets for the node reach a probe as
/// <see cref="PacketView"/>s, and these methods send packets in its name, in the scenario's first task.
/// <para>
/// To play a parent, call <see cref="Explore"/>, <see cref="Enrol"/> and <see cref="Collect"/> in turn. To play a
/// child, <see cref="Accept"/> each request. Nothing is retried, and packets travel only while the clock runs.
/// </para>
/// </summary>
public sealed class StandIn
{
    private static readonly TaskId FirstTask = new(0);
    private readonly RadioDevice device;
    private readonly PacketContext context;
    private readonly Func<int, Certificate> certificateOf;
    private readonly CallIds calls;
    private Rank rank;
    private long epoch;

    internal StandIn(RadioDevice device, PacketContext context, Func<int, Certificate> certificateOf, IActorRef probe)
    {
        (this.device, this.context, this.certificateOf) = (device, context, certificateOf);

        // The real actor is restarted, so that it forgets its tasks, and then hears nothing more.
        device.Actor.Tell(Kill.Instance, ActorRefs.NoSender);
        calls = new CallIds(Node.Counters.Boots++);
        device.Actor = new Forwarder(device.Actor.Path, received =>
        {
            epoch = Math.Max(epoch, (received.Packet.Body as TreeCall)?.Epoch ?? 0);
            probe.Tell(context.View(received.From, Node.Address, received.Packet, device.Now), ActorRefs.NoSender);
        });
    }

    private NodeSetup Node => device.Node;

    /// <summary>Starts a new tree, rooted here and one hop deep, and offers a neighbour a place in it.</summary>
    public void Explore(string neighbour) =>
        Call(
            neighbour,
            new Explore(++epoch, Hops: 1, Node.Position, new Scope(Node.Policy.SchemeId, Node.Position, MaxHops: 1))
        );

    /// <summary>Asks a neighbour that took the offer to become this node's child.</summary>
    public void Enrol(string neighbour) => Call(neighbour, new Enrol(epoch));

    /// <summary>
    /// Under a profile with rosters, tells a child that these nodes are summed, with this one as the query node. Their
    /// certificates are the real ones.
    /// </summary>
    public void Roster(string neighbour, params string[] members) =>
        Call(
            neighbour,
            Invitations.AddTo(
                new Roster(epoch, Node.Address, [.. members.Select(context.AddressOf).Order().Select(certificateOf)]),
                Node.Secrets.Identity,
                FirstTask
            )
        );

    /// <summary>Asks a child for its sum of some frames.</summary>
    public void Collect(string neighbour, int firstFrame, int frames)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(firstFrame);
        ArgumentOutOfRangeException.ThrowIfNegative(frames);
        Call(neighbour, new Collect(epoch, firstFrame, frames));
    }

    /// <summary>Tells a child that the task is over.</summary>
    public void Close(string neighbour) => Call(neighbour, new Close(epoch));

    /// <summary>
    /// Answers a request as a willing member with no children and no readings would. It adds no masks, so under a
    /// profile with masks every sum that it is in is lost.
    /// </summary>
    /// <exception cref="ArgumentException">The packet is not a request to this node.</exception>
    public void Accept(PacketView request)
    {
        var call = RequestIn(request);
        if (call is Explore offer)
            rank = new Rank(offer.Hops, Node.Position.DistanceTo(offer.Scope.Origin), Node.Address);
        Reply(
            request,
            call switch
            {
                Earshot.Node.Messages.Explore => Explored.Yes,
                Earshot.Node.Messages.Collect batch => SumOf(
                    new int[Node.Policy.Scheme.Merging.Layers(0) * batch.Count * Node.Policy.Code.N],
                    []
                ),
                Earshot.Node.Messages.Close or Earshot.Node.Messages.Roster or MemberQuery or Withhold => Ack.Yes,
                CertificateQuery => new CertificateReport(new Rope<Certificate>([certificateOf(Node.Address)])),
                RowQuery => new RowReport(Rope<int>.Empty, Rope<byte>.Empty),
                _ => new SubtreeReport(new Rope<TreeEntry>([new TreeEntry(rank, request.Sender)]), Disturbed: false),
            }
        );
    }

    /// <summary>Answers a request with a no.</summary>
    /// <exception cref="ArgumentException">The packet is not a request to this node.</exception>
    public void Refuse(PacketView request)
    {
        RequestIn(request);
        Reply(request, Ack.No);
    }

    /// <summary>
    /// Answers a request with a partial sum of these symbols, which names this node as its contributor. A well-formed
    /// one has the <c>N</c> symbols of <see cref="TestNetwork.Code"/> for each frame.
    /// </summary>
    /// <exception cref="ArgumentException">The packet is not a request to this node.</exception>
    public void SendSum(PacketView request, IEnumerable<int> symbols)
    {
        RequestIn(request);
        Reply(request, SumOf(symbols, [Node.Address]));
    }

    private PartialSum SumOf(IEnumerable<int> symbols, int[] contributors) =>
        new(context.Pack(symbols), new Rope<int>(contributors), MaskBalance: 0, Changed: false);

    private Message RequestIn(PacketView request)
    {
        ArgumentNullException.ThrowIfNull(request);
        return request.Receiver == Node.Address && request.Packet is { Kind: PacketKind.Call, Body: { } call }
            ? call
            : throw new ArgumentException(
                $"{request} is not a request to {context.IdOf(Node.Address)}.",
                nameof(request)
            );
    }

    private void Reply(PacketView request, Message answer) =>
        device.Send(
            request.Sender,
            new Packet(request.Packet.Task, PacketKind.Reply, request.Packet.CallId, Body: answer)
        );

    private void Call(string neighbour, TreeCall call)
    {
        var address = context.AddressOf(neighbour);
        if (!Node.Neighbours.Span.Contains(address))
        {
            throw new ArgumentException(
                $"{Wording.Quote(neighbour)} is out of the range of {context.IdOf(Node.Address)}, whose neighbours are "
                    + $"{Wording.List(Node.Neighbours.ToArray().Select(context.IdOf).DefaultIfEmpty("none"))}.",
                nameof(neighbour)
            );
        }

        device.Send(address, new Packet(FirstTask, PacketKind.Call, calls.Next(), Body: call));
    }

    /// <summary>Takes the actor's place at its radio. It ignores the old actor's timers and its query actor.</summary>
    private sealed class Forwarder(ActorPath path, Action<ReceivedPacket> onPacket) : MinimalActorRef
    {
        public override ActorPath Path => path;

        public override IActorRefProvider Provider => throw new NotSupportedException();

        protected override void TellInternal(object message, IActorRef sender)
        {
            if (message is ReceivedPacket { From: >= 0 } received)
                onPacket(received);
        }
    }
}
