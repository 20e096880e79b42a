using System.Runtime.InteropServices;

namespace Earshot.Node.Messages;

/// <summary>Asks for the certificates of a subtree.</summary>
internal sealed record CertificateQuery(long Epoch) : TreeCall(Epoch);

internal sealed record CertificateReport(Rope<Certificate> Certificates) : Message;

/// <summary>Says whose readings are summed on this tree. A node of the tree that is not listed only relays.</summary>
/// <param name="Query">The address of the node that the sum is for.</param>
/// <param name="Members">Ascending by address.</param>
internal sealed record Roster(long Epoch, int Query, Certificate[] Members) : TreeCall(Epoch)
{
    /// <summary>The invitations for the receiver and the members below it. The root makes them.</summary>
    public Invitation[] Invitations { get; init; } = [];

    public int[] Addresses() => Array.ConvertAll(Members, member => member.Node);
}

/// <summary>
/// Proves to one member that a roster comes from the query node that it names. The tag is made from the roster and the
/// secret that those two nodes share.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Invitation(int Node, ulong Tag);

/// <summary>Asks in which rows of some frames the members of a subtree have a reading.</summary>
internal sealed record RowQuery(long Epoch, int First, int Count) : TreeCall(Epoch);

/// <summary>The reply to a <see cref="RowQuery"/>: the rows in which each of some nodes has a reading.</summary>
/// <param name="Bits">
/// One bitmap for each of the nodes, in their order, with a bit for each row and padded to whole bytes.
/// </param>
internal sealed record RowReport(Rope<int> Nodes, Rope<byte> Bits) : Message;
