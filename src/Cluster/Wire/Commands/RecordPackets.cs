using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>From now on, the worker's reports carry packets that its nodes sent.</summary>
/// <param name="All">Whether to record every packet, and not only those that a replay needs.</param>
/// <param name="ReplayCapacities">
/// How many messages each task's replay holds, by task. Tasks past the end of the array have no replay.
/// </param>
[MessagePackObject]
internal sealed record RecordPackets([property: Key(0)] bool All, [property: Key(1)] int[] ReplayCapacities) : Command
{
    public override bool IsValid() => ReplayCapacities is not null && ReplayCapacities.All(capacity => capacity >= 0);
}
