namespace Earshot.Emulation.Scenarios;

/// <summary>Some nodes are cut off from the rest.</summary>
public sealed record PartitionFault : Fault
{
    /// <summary>The ids of the nodes on one side.</summary>
    public required IReadOnlyList<string> Nodes { get; init; }

    /// <summary>Whether they still hear the rest, though the rest cannot hear them.</summary>
    public bool OneWay { get; init; }

    internal override IEnumerable<(string Key, string Id)> Targets => Listed(Nodes);

    internal override Flaw? Flaw => Nodes.Count == 0 ? NoNodes : null;

    internal override string MapMark => "partitioned";

    internal override string Describe(Func<IEnumerable<string>, string> names) =>
        $"{names(Nodes)} {(OneWay ? "cannot be heard by" : "cut off from")} the rest";

    internal override bool Strikes(bool fromTarget, bool toTarget) =>
        OneWay ? fromTarget && !toTarget : fromTarget != toTarget;

    internal override void Strike(ref Delivery packet) => packet.SetOutcome(DeliveryOutcome.Partitioned);
}
