using Earshot.Emulation.Layouts;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Radio.Channels;
using Earshot.Radio.Link;

namespace Earshot.Emulation.Deployments;

/// <summary>
/// Estimates how long the busiest part of a shared channel needs to carry all the packets that the tasks can have
/// queued at once. The estimate is used only to choose timeouts.
/// </summary>
internal sealed class ChannelLoad(
    RadioSetup radio,
    IMerging merging,
    Topology topology,
    IReadOnlyList<PlannedTask> tasks
)
{
    private const int ShortMessageBytes = 32;
    private const int OfferBytes = 128;
    private const int BytesPerAddress = 4;
    private const int BytesPerTreeEntry = 20;

    /// <summary>
    /// The time for every member to send its sums for a full window of batches, including the calls that ask for them.
    /// </summary>
    /// <param name="rosterBytes">
    /// The bytes that the scheme sends about each member. They travel up the tree, and then down to every member.
    /// </param>
    public double SummingSeconds(double wordBytes, int batch, int window, double rosterBytes) =>
        Busiest(
            from task in tasks
            let bytesPerBatch = wordBytes * (task.Spec.Interval > TimeSpan.Zero ? 1 : batch)
            from member in WithSubtrees(task.Expected)
            where member.Entry.Parent >= 0
            let sum = Seconds(
                (bytesPerBatch * merging.Layers(member.Subtree))
                    + ShortMessageBytes
                    + (BytesPerAddress * member.Subtree)
            )
            let once = (window * (sum + (2 * Seconds(ShortMessageBytes)))) + Seconds(BytesPerTreeEntry * member.Subtree)
            let roster = rosterBytes > 0 ? Seconds(rosterBytes * (member.Subtree + task.Expected.Length)) : 0
            select (member.Entry.Node, (once + roster) / topology.RoundTrip(member.Entry.Node, member.Entry.Parent))
        );

    /// <summary>The time to send an offer that lists every member over each link, and to send its answer.</summary>
    public double FormingSeconds() =>
        Busiest(
            from task in tasks
            let offer = Seconds(OfferBytes + (BytesPerAddress * task.Expected.Length)) + Seconds(ShortMessageBytes)
            from node in Explorers(task.Expected)
            select (node, NeighboursOf(node).Sum(other => offer / topology.RoundTrip(node, other)))
        );

    private static IEnumerable<(TreeEntry Entry, int Subtree)> WithSubtrees(TreeEntry[] tree)
    {
        var below = new Dictionary<int, int>();
        for (var i = tree.Length - 1; i >= 0; i--)
        {
            var subtree = 1 + below.GetValueOrDefault(tree[i].Node);
            below[tree[i].Parent] = below.GetValueOrDefault(tree[i].Parent) + subtree;
            yield return (tree[i], subtree);
        }
    }

    /// <summary>
    /// The nodes that send offers. If the tree is deeper than one hop, these include neighbours that will not become
    /// members.
    /// </summary>
    private IEnumerable<int> Explorers(TreeEntry[] tree)
    {
        var members = tree.Select(entry => entry.Node);
        return tree.Any(entry => entry.Rank.Hops > 1)
            ? members.Union(members.SelectMany(node => NeighboursOf(node)))
            : members;
    }

    private ArraySegment<int> NeighboursOf(int node) =>
        new(topology.Targets, topology.Starts[node], topology.Starts[node + 1] - topology.Starts[node]);

    private double Seconds(double bytes) => new Fragments(radio.Standard, (long)Math.Ceiling(bytes)).Time.TotalSeconds;

    private double Busiest(IEnumerable<(int Node, double Seconds)> demands)
    {
        var sensed = new double[topology.NodeCount];
        foreach (var (node, seconds) in demands)
        {
            sensed[node] += seconds;
            foreach (var listener in radio.Coverage.Of(node))
                sensed[listener.Node] += seconds;
        }

        return sensed.Max();
    }
}
