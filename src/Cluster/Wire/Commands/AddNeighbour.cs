using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>Describes a node of another region that is a radio neighbour of one of the worker's own nodes.</summary>
[MessagePackObject]
internal sealed record AddNeighbour(
    [property: Key(0)] int Address,
    [property: Key(1)] string Id,
    [property: Key(2)] int Region
) : Command
{
    public override bool IsValid() => Address >= 0 && Id is not null && Region >= 0;
}
