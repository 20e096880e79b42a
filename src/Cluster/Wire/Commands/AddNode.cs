using Earshot.Node.Messages;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>Describes one of the worker's own nodes. These commands must come in order of address.</summary>
/// <param name="Delivery">The share of packets that reach each neighbour. Empty if all do.</param>
[MessagePackObject]
internal sealed record AddNode(
    [property: Key(0)] int Address,
    [property: Key(1)] string Id,
    [property: Key(2)] Position Position,
    [property: Key(3)] int[] Neighbours,
    [property: Key(4)] float[] Delivery
) : Command
{
    /// <summary>
    /// The node must not contribute frames before this one, because it may already have done so in an earlier worker.
    /// </summary>
    [Key(5)]
    public int SpentBefore { get; init; }

    public override bool IsValid() =>
        this is { Address: >= 0, SpentBefore: >= 0, Id: not null, Neighbours: not null, Delivery: not null }
        && (Delivery.Length == 0 || Delivery.Length == Neighbours.Length);
}
