using Earshot.Node.Messages;
using Earshot.Query;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Layouts;

/// <summary>
/// Works out, from the whole layout, the members and parents that the protocol should arrive at. The planners and the
/// checker use the answer. No actor ever sees it.
/// </summary>
internal static class ExpectedTree
{
    /// <summary>
    /// A group's members in order of rank. If they are not connected among themselves, each takes the shortest way over
    /// any nodes, so its parent may be a node that only relays.
    /// </summary>
    /// <param name="members">Their addresses, ascending.</param>
    public static TreeEntry[] WithRelays(Layout layout, Topology topology, int query, int[] members)
    {
        var found = Of(layout, topology, query, new Bound(members.Length, Listed: members));
        for (var hops = 2; found.Length < members.Length && hops / 2 < layout.Count; hops *= 2)
        {
            found = Array.FindAll(Of(layout, topology, query, new Bound(Hops: hops)), entry =>
                Array.BinarySearch(members, entry.Node) >= 0
            );
        }

        return found;
    }

    /// <summary>The members in order of rank. The root's parent is -1.</summary>
    public static TreeEntry[] Of(
        Layout layout,
        Topology topology,
        int query,
        Bound bound,
        Func<int, bool>? present = null
    )
    {
        var at = layout.Positions;
        var entries = new List<TreeEntry> { new(new Rank(0, 0, query), -1) };
        var placed = new HashSet<int> { query };
        var offers = new Dictionary<int, (double Distance, int Parent)>();
        for (
            var (hops, layerStart) = (1, 0);
            hops <= bound.Hops && entries.Count < bound.Nodes && layerStart < entries.Count;
            hops++
        )
        {
            offers.Clear();
            for (; layerStart < entries.Count; layerStart++)
            {
                var parent = entries[layerStart].Node;
                foreach (var node in topology.Neighbours(parent).Span)
                {
                    if (
                        placed.Contains(node)
                        || present?.Invoke(node) == false
                        || at[node].DistanceTo(at[query]) > bound.Radius
                        || bound.Area?.Contains(at[node]) == false
                        || (bound.Listed is { } listed && Array.BinarySearch(listed, node) < 0)
                    )
                    {
                        continue;
                    }

                    var offer = (at[node].DistanceTo(at[parent]), parent);
                    if (!offers.TryGetValue(node, out var best) || offer.CompareTo(best) < 0)
                        offers[node] = offer;
                }
            }

            var layer = offers.Select(offer => new TreeEntry(
                new Rank(hops, at[offer.Key].DistanceTo(at[query]), offer.Key),
                offer.Value.Parent
            ));
            entries.AddRange([.. layer.OrderBy(entry => entry.Rank).Take(bound.Nodes - entries.Count)]);
            placed.UnionWith(offers.Keys);
        }

        return [.. entries];
    }
}
