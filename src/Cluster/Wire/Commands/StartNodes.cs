using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>Starts the actors of all the nodes that have been added.</summary>
/// <param name="Boots">
/// The value at which each node's boot counter starts. It exceeds any value from an earlier worker, so that a restarted
/// node does not reuse the ids of its earlier calls.
/// </param>
[MessagePackObject]
internal sealed record StartNodes([property: Key(0)] int Boots) : Command
{
    /// <summary>Whether the nodes keep notes on the codewords that they send, for the leak checker.</summary>
    [Key(1)]
    public bool Witnessed { get; init; }

    public override bool IsValid() => Boots >= 0;
}
