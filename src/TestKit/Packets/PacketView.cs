using Earshot.Inputs.Text;
using Earshot.Node.Messages;

namespace Earshot.TestKit;

/// <summary>A read-only view of one packet on its way from a node to a neighbour.</summary>
public sealed class PacketView
{
    private readonly PacketContext context;
    private readonly Range frames;

    internal PacketView(PacketContext context, int sender, int receiver, Packet packet, Range frames, TimeSpan time) =>
        (this.context, Sender, Receiver, Packet, this.frames, Time) = (context, sender, receiver, packet, frames, time);

    /// <summary>When it was sent or, for a <see cref="StandIn"/>, when it arrived, on the network's clock.</summary>
    public TimeSpan Time { get; }

    /// <summary>The sender's id.</summary>
    public string From => context.IdOf(Sender);

    /// <summary>The receiver's id.</summary>
    public string To => context.IdOf(Receiver);

    /// <summary>The name of the task that it belongs to.</summary>
    public string Task => context.NameOf(Packet.Task);

    /// <summary>What it says.</summary>
    public MessageKind Kind => MessageKinds.Of(Packet);

    /// <summary>
    /// The frames that a request asks about. An answer has the frames of its request. Otherwise empty.
    /// </summary>
    public IReadOnlyList<int> Frames =>
        [.. Enumerable.Range(frames.Start.Value, frames.End.Value - frames.Start.Value)];

    /// <summary>
    /// The ids that it lists: the contributors to a partial sum, the nodes of a subtree, or the members of a roster.
    /// Otherwise empty.
    /// </summary>
    public IReadOnlyList<string> Nodes => Array.ConvertAll(MessageKinds.NodesIn(Packet.Body), context.IdOf);

    /// <summary>
    /// A partial sum's symbols as they are on the air, with any errors and masks, one frame after another. Under the
    /// raw profile, that is repeated for each contributor. Otherwise empty.
    /// </summary>
    public IReadOnlyList<int> Symbols =>
        Packet.Body is PartialSum sum ? context.Unpack(sum, frames.End.Value - frames.Start.Value) : [];

    /// <summary>Its size on the air.</summary>
    public int Bytes => PacketWriter.SizeOf(Packet);

    internal int Sender { get; }

    internal int Receiver { get; }

    internal Packet Packet { get; }

    private PartialSum Sum => Body<PartialSum>(MessageKind.PartialSum);

    /// <summary>A copy of a partial sum with other symbols, which are reduced modulo the network's prime.</summary>
    /// <exception cref="InvalidOperationException">The packet is not a partial sum.</exception>
    public PacketView WithSymbols(IEnumerable<int> symbols) =>
        With(Sum with { Symbols = context.Pack(symbols) }, frames);

    /// <summary>A copy of a partial sum that names other contributors.</summary>
    /// <exception cref="InvalidOperationException">The packet is not a partial sum.</exception>
    public PacketView WithNodes(params string[] ids) =>
        With(Sum with { Contributors = new Rope<int>(Array.ConvertAll(ids, context.AddressOf)) }, frames);

    /// <summary>A copy of a <see cref="MessageKind.Collect"/> that asks for other frames.</summary>
    /// <exception cref="InvalidOperationException">The packet is of another kind.</exception>
    public PacketView WithFrames(int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var altered = Body<Collect>(MessageKind.Collect) with { First = first, Count = count };
        return With(altered, PacketContext.FramesOf(altered)!.Value);
    }

    /// <summary>One line, such as <c>n3 -> n0  PartialSum, frames 4-7, of n3, n6</c>.</summary>
    public override string ToString()
    {
        var (first, last) = (frames.Start.Value, frames.End.Value - 1);
        return $"{From} -> {To}  {Kind}"
            + (
                last < first ? ""
                : last == first ? $", frame {first}"
                : $", frames {first}-{last}"
            )
            + (Nodes is { Count: > 0 } nodes ? $", of {Wording.List(nodes, most: 6)}" : "")
            + (context.HasSeveralTasks ? $", in {Task}" : "");
    }

    internal bool IsCopyOf(PacketView other) =>
        (Sender, Receiver, Packet with { Body = null })
        == (other.Sender, other.Receiver, other.Packet with { Body = null });

    internal bool IsAbout(int frame) => frame >= frames.Start.Value && frame < frames.End.Value;

    private T Body<T>(MessageKind kind)
        where T : Message =>
        Packet.Body as T
        ?? throw new InvalidOperationException(
            $"Only a {kind} can be altered so, and this is {this}. Add OfKind to the filter."
        );

    private PacketView With(Message body, Range about) =>
        new(context, Sender, Receiver, Packet with { Body = body }, about, Time);
}
