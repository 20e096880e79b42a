using Earshot.Emulation.Sites;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Emulation.Checking;

/// <summary>The rule for members and parents, worked out from the whole map. No actor ever sees the answer.</summary>
internal static class ExpectedTree
{
    /// <summary>The seats in order of rank. The root's parent is -1.</summary>
    public static Seat[] Of(Layout layout, Topology topology, int query, Bound bound, Func<int, bool>? present = null)
    {
        var at = layout.Positions;
        var seats = new List<Seat> { new(new Rank(0, 0, query), -1) };
        var seated = new HashSet<int> { query };
        var offers = new Dictionary<int, (double Distance, int Parent)>();
        for (var (hops, layerStart) = (1, 0); hops <= bound.Hops && seats.Count < bound.Nodes && layerStart < seats.Count; hops++)
        {
            offers.Clear();
            for (; layerStart < seats.Count; layerStart++)
            {
                var parent = seats[layerStart].Node;
                foreach (var node in topology.Neighbours(parent).Span)
                {
                    if (seated.Contains(node) || present?.Invoke(node) == false || at[node].DistanceTo(at[query]) > bound.Radius)
                        continue;
                    var offer = (at[node].DistanceTo(at[parent]), parent);
                    if (!offers.TryGetValue(node, out var best) || offer.CompareTo(best) < 0)
                        offers[node] = offer;
                }
            }

            var layer = offers.Select(offer => new Seat(new Rank(hops, at[offer.Key].DistanceTo(at[query]), offer.Key), offer.Value.Parent));
            seats.AddRange([.. layer.OrderBy(seat => seat.Rank).Take(bound.Nodes - seats.Count)]);
            seated.UnionWith(offers.Keys);
        }

        return [.. seats];
    }
}
