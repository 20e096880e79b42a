using Earshot.Radio.Channels;

namespace Earshot.Emulation.Groups;

/// <summary>
/// Packs nodes into stars: groups in which one member, the hub, is a neighbour of all the others. Placing the most
/// nodes is NP-hard, so this is a greedy search that may leave out more than it must.
/// </summary>
internal sealed class StarPacking
{
    private const int Free = -1;
    private const int MostPasses = 4;

    // The search for a star with room gives up after so many full ones, which keeps its time linear.
    private const int MostStarsSearched = 24;

    private readonly Topology links;
    private readonly Point[] at;
    private readonly GroupSizes sizes;
    private readonly int[] hubOf;
    private readonly int[] freeAround;
    private readonly List<int>?[] stars;

    // How many members have been asked of each hub's star. It is all zeros between calls of Available.
    private readonly int[] taken;

    private StarPacking(Topology links, Point[] at, GroupSizes sizes)
    {
        (this.links, this.at, this.sizes, stars) = (links, at, sizes, new List<int>?[links.NodeCount]);
        taken = new int[links.NodeCount];
        Array.Fill(hubOf = new int[links.NodeCount], Free);
        freeAround = [.. Enumerable.Range(0, links.NodeCount).Select(node => links.Neighbours(node).Length)];
    }

    /// <param name="links">The links among the nodes, which are numbered from 0.</param>
    /// <param name="compact">Groups to start from. Where the radios reach far enough, they are stars already.</param>
    public static List<int[]> Pack(Topology links, Point[] at, GroupSizes sizes, IEnumerable<int[]> compact)
    {
        var seeded = new StarPacking(links, at, sizes);
        foreach (var group in compact)
            seeded.KeepStarOf(group);
        var best = seeded.Fill();
        if (Placed(best) == sizes.Placeable(links.NodeCount))
            return best;
        var fresh = new StarPacking(links, at, sizes).Fill();
        return Placed(fresh) > Placed(best) ? fresh : best;

        static int Placed(List<int[]> groups) => groups.Sum(group => group.Length);
    }

    private ReadOnlySpan<int> Around(int node) => links.Neighbours(node).Span;

    private bool IsHub(int node) => hubOf[node] == node;

    private bool MayLead(int node) =>
        Around(node).Length + 1 >= sizes.Min
        && (hubOf[node] == Free || (!IsHub(node) && stars[hubOf[node]]!.Count > sizes.Min));

    private void KeepStarOf(int[] ranked)
    {
        int[] star = [.. ranked.Where(node => node == ranked[0] || links.Link(ranked[0], node) >= 0)];
        if (star.Length >= sizes.Min)
            Array.ForEach(star, node => Move(node, ranked[0]));
    }

    private List<int[]> Fill()
    {
        // The nodes with the fewest links have the fewest chances, so they choose first.
        int[] order = [.. Enumerable.Range(0, hubOf.Length).OrderBy(node => Around(node).Length)];
        for (var (pass, changed) = (0, true); changed && pass < MostPasses; pass++)
        {
            // A node that fails as a hub is not tried again in the same pass, which keeps a pass linear in the links.
            var (failedOld, failedNew) = (new bool[hubOf.Length], new bool[hubOf.Length]);
            changed = false;
            foreach (var node in order.Where(node => hubOf[node] == Free))
                changed |= Join(node) || ChangeHubFor(node, failedOld) || OpenFor(node, failedNew);
        }
        return [.. stars.OfType<List<int>>().Select(star => star.ToArray())];
    }

    /// <summary>Adds a node to a star. A full star makes room by passing a member on to another, and so on.</summary>
    private bool Join(int node)
    {
        var entrants = new OrderedDictionary<int, int>();
        Offer(node);
        for (var next = 0; next < Math.Min(entrants.Count, MostStarsSearched); next++)
        {
            var hub = entrants.GetAt(next).Key;
            if (stars[hub]!.Count < sizes.Max)
            {
                while (hub != Free)
                {
                    var (entrant, left) = (entrants[hub], hubOf[entrants[hub]]);
                    Move(entrant, hub);
                    hub = left;
                }
                return true;
            }
            foreach (var member in stars[hub]!.Where(member => member != hub && entrants.Count < MostStarsSearched))
                Offer(member);
        }
        return false;

        void Offer(int entrant)
        {
            foreach (var hub in Around(entrant))
            {
                if (IsHub(hub))
                    entrants.TryAdd(hub, entrant);
            }
        }
    }

    /// <summary>Adds a node to a star that has room, and another member that could be the hub of them all.</summary>
    private bool ChangeHubFor(int node, bool[] failed)
    {
        foreach (var hub in Around(node))
        {
            var old = hubOf[hub];
            if (failed[hub] || old == Free || stars[old]!.Count == sizes.Max)
                continue;
            failed[hub] = !stars[old]!.TrueForAll(member => member == hub || links.Link(hub, member) >= 0);
            if (!failed[hub])
            {
                (stars[old], stars[hub]) = (null, stars[old]);
                stars[hub]!.ForEach(member => hubOf[member] = hub);
                Move(node, hub);
                return true;
            }
        }
        return false;
    }

    /// <summary>Starts a star that holds a node, around the hub that has the most free neighbours.</summary>
    private bool OpenFor(int node, bool[] failed)
    {
        int[] hubs = [node, .. Around(node)];
        foreach (var hub in hubs.Where(hub => !failed[hub] && MayLead(hub)).OrderByDescending(hub => freeAround[hub]))
        {
            if (Available([hub, .. Around(hub)]).Count == sizes.Min)
            {
                // Free nodes come first, so that the new star takes few from the others.
                var others = Around(hub)
                    .ToArray()
                    .OrderBy(other => (other != node, hubOf[other] != Free, (at[other] - at[node]).Squared));
                Available([hub, .. others]).ForEach(member => Move(member, hub));
                return true;
            }
            failed[hub] = true;
        }
        return false;
    }

    /// <summary>The first nodes, up to the least size of a star, that are free or that their stars can spare.</summary>
    private List<int> Available(int[] nodes)
    {
        List<int> found = [];
        foreach (var node in nodes)
        {
            var from = hubOf[node];
            if (from == Free || (from != node && stars[from]!.Count - taken[from]++ > sizes.Min))
                found.Add(node);
            if (found.Count == sizes.Min)
                break;
        }
        foreach (var node in nodes)
            taken[Math.Max(hubOf[node], 0)] = 0;
        return found;
    }

    private void Move(int node, int hub)
    {
        if (hubOf[node] != Free)
        {
            stars[hubOf[node]]!.Remove(node);
        }
        else
        {
            foreach (var neighbour in Around(node))
                freeAround[neighbour]--;
        }
        (stars[hub] ??= []).Add(node);
        hubOf[node] = hub;
    }
}
