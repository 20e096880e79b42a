namespace Earshot.Radio.Channels;

/// <summary>
/// Which nodes are radio neighbours, in compressed sparse row form. Each node's neighbours are one ascending slice of
/// <paramref name="Targets"/>, and an index into that array identifies a directed link.
/// </summary>
/// <param name="Starts">Where each node's slice starts. One more entry marks the end of the last slice.</param>
/// <param name="Delivery">
/// The share of packets that reach each entry of <paramref name="Targets"/>. Null if all do.
/// </param>
internal sealed record Topology(int[] Starts, int[] Targets, float[]? Delivery)
{
    public int NodeCount => Starts.Length - 1;

    public int LinkCount => Targets.Length / 2;

    public ReadOnlyMemory<int> Neighbours(int node) => Targets.AsMemory(Starts[node], Starts[node + 1] - Starts[node]);

    /// <summary>The index of a directed link, or a negative number if the two are not neighbours.</summary>
    public int Link(int from, int to) => Array.BinarySearch(Targets, Starts[from], Starts[from + 1] - Starts[from], to);

    /// <summary>The share of packets that cross from a node to its neighbour.</summary>
    public double DeliveryOf(int from, int to) => Delivery is null ? 1 : Delivery[Link(from, to)];

    /// <summary>The chance that a packet and its answer both arrive.</summary>
    public double RoundTrip(int from, int to) => DeliveryOf(from, to) * DeliveryOf(to, from);

    /// <summary>The least chance, over all links, that a packet and its answer both arrive.</summary>
    public double WeakestRoundTrip()
    {
        var weakest = 1.0;
        for (var node = 0; Delivery is not null && node < NodeCount; node++)
        {
            for (var link = Starts[node]; link < Starts[node + 1]; link++)
                weakest = Math.Min(weakest, Delivery[link] * Delivery[Link(Targets[link], node)]);
        }

        return weakest;
    }
}
