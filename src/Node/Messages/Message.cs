using System.Runtime.InteropServices;

namespace Earshot.Node.Messages;

/// <summary>The body of a call or a reply. The set is closed: <see cref="PacketReader"/> knows no other.</summary>
internal abstract record Message;

/// <summary>
/// A call about one tree, which its epoch identifies. To search further or to repair a fault, a task builds a new tree
/// with a higher epoch.
/// </summary>
internal abstract record TreeCall(long Epoch) : Message;

/// <summary>
/// Offers the sender as a parent. If the receiver passes the offer on, its reply may wait until its own offers have
/// been answered; see <c>Exploration</c>.
/// </summary>
/// <param name="Hops">How far from the query node the receiver would be.</param>
internal sealed record Explore(long Epoch, int Hops, Position Sender, Scope Scope) : TreeCall(Epoch);

/// <summary>The code that a task expects, and whether its words are masked.</summary>
internal readonly record struct SchemeId(int P, int N, int L, int Lambda, bool Masked);

/// <summary>Who may join a tree.</summary>
/// <param name="Roster">The addresses of the members, ascending, once they are known.</param>
/// <param name="Interval">
/// How long the task pauses between frames. Nodes add it to their lease, so that they do not take a pause for the end
/// of the task.
/// </param>
/// <param name="Area">The area that a member must stand in, or null for anywhere.</param>
internal sealed record Scope(
    SchemeId Scheme,
    Position Origin,
    int MaxHops,
    double Radius = double.PositiveInfinity,
    int[]? Roster = null,
    TimeSpan Interval = default,
    Area? Area = null
)
{
    /// <summary>
    /// Nodes that must stay out of the tree. Their neighbours send them no offer, so this works even if they do not
    /// cooperate.
    /// </summary>
    public int[]? Barred { get; init; }

    /// <summary>
    /// Whether the task is a group of a town. Such a task may have two query nodes at once, and its tree may hold nodes
    /// that only relay.
    /// </summary>
    public bool IsGroup { get; init; }
}

/// <summary>Says whether the caller is the best parent that the replier has been offered so far.</summary>
internal sealed record Explored(bool Chosen) : Message
{
    public static Explored Yes { get; } = new(true);

    public static Explored No { get; } = new(false);
}

/// <summary>Fixes the tree: the receiver becomes a child if the caller is still its best parent.</summary>
internal sealed record Enrol(long Epoch) : TreeCall(Epoch);

/// <summary>Releases every node that ranks after the last member.</summary>
internal sealed record Admit(long Epoch, Rank Last) : TreeCall(Epoch);

/// <summary>
/// Makes each member find its mask partners. A node's neighbourhood is "whole" if all of its neighbours that answer are
/// members. A node leaves the tree if its grandparent's neighbourhood is not whole.
/// </summary>
internal sealed record MaskSetup(long Epoch, bool ParentWhole, bool GrandparentWhole) : TreeCall(Epoch);

/// <summary>Asks a neighbour whether it is a member.</summary>
internal sealed record MemberQuery(long Epoch) : TreeCall(Epoch);

/// <summary>
/// Tells a neighbour that the sender will add no readings. The neighbour may then have to withhold its own, and answers
/// yes once it has told its own neighbours. It answers no if it is summing already.
/// </summary>
internal sealed record Withhold(long Epoch) : TreeCall(Epoch);

/// <summary>Who is in a subtree.</summary>
/// <param name="Disturbed">A node was lost while the tree formed, so another try may find a better one.</param>
internal sealed record SubtreeReport(Rope<TreeEntry> Entries, bool Disturbed) : Message
{
    public static SubtreeReport Empty { get; } = new(Rope<TreeEntry>.Empty, false);
}

/// <summary>Asks for the subtree's sum of some consecutive frames.</summary>
internal sealed record Collect(long Epoch, int First, int Count) : TreeCall(Epoch)
{
    /// <summary>Null unless the scheme sends a value down with each batch.</summary>
    public Downlink? Downlink { get; init; }
}

/// <summary>A value that goes down the tree with a batch. Only the scheme's <c>IDownlink</c> reads its bytes.</summary>
internal sealed record Downlink(byte[] Bytes)
{
    public bool Equals(Downlink? other) => other is not null && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode() => Bytes.Length;
}

/// <summary>The only message that carries readings: a subtree's words for each frame of a batch.</summary>
/// <param name="Symbols">The words one after another, packed to the field's bits per symbol.</param>
/// <param name="MaskBalance">
/// The sum of the <c>Masks.Balance</c> of the subtree's nodes. It is zero when all masks in the sum cancel.
/// </param>
/// <param name="Changed">A child was lost or a silent neighbour is back, so a new tree may hold more.</param>
internal sealed record PartialSum(byte[] Symbols, Rope<int> Contributors, ulong MaskBalance, bool Changed) : Message
{
    /// <summary>The value that the batch was summed under. Only the root sets it, for its query actor.</summary>
    public Downlink? Downlink { get; init; }
}

/// <summary>
/// Asks whether the task still has a query node. It goes from parent to parent, whichever tree each is in, and the root
/// says yes.
/// </summary>
internal sealed record RootQuery : Message;

/// <summary>Ends the task.</summary>
internal sealed record Close(long Epoch) : TreeCall(Epoch);

/// <summary>A plain yes or no. A node that does not know the task or the tree says no to every call.</summary>
internal sealed record Ack(bool Accepted) : Message
{
    public static Ack Yes { get; } = new(true);

    public static Ack No { get; } = new(false);
}

/// <summary>Orders nodes for membership: by hops from the query node, then distance from it, then id.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Rank(int Hops, double Distance, int Node) : IComparable<Rank>
{
    public int CompareTo(Rank other) => (Hops, Distance, Node).CompareTo((other.Hops, other.Distance, other.Node));
}

/// <summary>A node's place in a tree. The root's parent is its query actor.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct TreeEntry(Rank Rank, int Parent)
{
    public int Node => Rank.Node;
}
