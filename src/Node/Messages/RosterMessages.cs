namespace Earshot.Node.Messages;

/// <summary>Asks for the certificates of a subtree.</summary>
internal sealed record CertificateQuery(long Epoch) : TreeCall(Epoch);

internal sealed record CertificateReport(Rope<Certificate> Certificates) : Message;

/// <summary>Says whose readings are summed on this tree. A node of the tree that is not listed only relays.</summary>
/// <param name="Query">The address of the node that the sum is for.</param>
/// <param name="Members">Ascending by address.</param>
internal sealed record Roster(long Epoch, int Query, Certificate[] Members) : TreeCall(Epoch)
{
    public int[] Addresses() => Array.ConvertAll(Members, member => member.Node);
}

/// <summary>Asks in which rows of some frames the members of a subtree have a reading.</summary>
internal sealed record RowQuery(long Epoch, int First, int Count) : TreeCall(Epoch);

/// <param name="Bits">A line of whole bytes for each of the nodes, with a bit for each row.</param>
internal sealed record RowReport(Rope<int> Nodes, Rope<byte> Bits) : Message;
