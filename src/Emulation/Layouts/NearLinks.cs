using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Layouts;

/// <summary>Links the nodes that are within reach of each other and lose few enough packets.</summary>
internal sealed class NearLinks(Scenario scenario, Layout layout, double reach)
{
    private readonly SpatialIndex index = new(layout.Positions, reach);
    private readonly List<int> near = [];

    /// <summary>
    /// Gives the share of packets that arrive, from two addresses and their distance. Null if every packet arrives.
    /// </summary>
    public required Func<int, int, double, double>? DeliveryOver { get; init; }

    /// <summary>The distance within which all nodes have links.</summary>
    public required double SureReach { get; init; }

    public Topology ToTopology()
    {
        if (HasMoreThan(Limits.Links))
        {
            throw scenario.Error(
                "network.range",
                $"The network has more than {Wording.Count(Limits.Links, "link")}.",
                "Shorten the range or use fewer nodes."
            );
        }

        var (starts, foundAt, targets) = (new int[layout.Count + 1], new int[layout.Count], new List<int>());
        var deliveries = DeliveryOver is null ? null : new List<float>();
        foreach (var node in index.Sweep())
        {
            index.FindNear(node, near);
            foundAt[node] = targets.Count;
            foreach (var other in near)
            {
                if (Delivery(node, other) is { } delivery)
                {
                    targets.Add(other);
                    deliveries?.Add((float)delivery);
                }
            }

            starts[node + 1] = targets.Count - foundAt[node];
        }

        for (var node = 0; node < layout.Count; node++)
            starts[node + 1] += starts[node];
        return new Topology(starts, ByNode(targets), deliveries is null ? null : ByNode(deliveries));

        T[] ByNode<T>(List<T> found)
        {
            var ordered = new T[found.Count];
            for (var node = 0; node < layout.Count; node++)
                found.CopyTo(foundAt[node], ordered, starts[node], starts[node + 1] - starts[node]);
            return ordered;
        }
    }

    /// <summary>
    /// Whether there would be more than this many links. It tries a quick upper and lower bound first, and otherwise
    /// counts the links without storing them.
    /// </summary>
    public bool HasMoreThan(long links)
    {
        if (!index.MayExceed(links))
            return false;
        if (SpatialIndex.LeastPairs(layout.Positions, SureReach) > links)
            return true;
        var count = 0L;
        foreach (var node in index.Sweep().TakeWhile(_ => count <= links))
        {
            index.FindNear(node, near);
            foreach (var other in near)
                count += other > node && Delivery(node, other) is not null ? 1 : 0;
        }

        return count > links;
    }

    private double? Delivery(int node, int other) =>
        layout.Positions[node].DistanceTo(layout.Positions[other]) is var distance
        && distance <= reach
        && (DeliveryOver?.Invoke(node, other, distance) ?? 1) is var delivery
        && delivery >= scenario.Network.MinDelivery
            ? delivery
            : null;
}
