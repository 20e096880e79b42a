using Earshot.Node.Messages;
using Earshot.Node.Tests;
using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

/// <summary>Radio links around query node 0, and the trees and replies that honest nodes would make of them.</summary>
internal sealed class Layout(params (int, int)[] links)
{
    private TreeEntry[] latest = [];

    /// <summary>Nodes that join no tree.</summary>
    public HashSet<int> Down { get; } = [];

    /// <summary>Every other node is a neighbour of the root, and of no other.</summary>
    public static Layout Star(int nodes) => new([.. Enumerable.Range(1, nodes - 1).Select(node => (0, node))]);

    public static Layout Line(int nodes) => new([.. Enumerable.Range(1, nodes - 1).Select(node => (node - 1, node))]);

    /// <summary>The tree of all nodes that can be reached without these. Each of them is a member.</summary>
    public StandingTree Without(params int[] barred)
    {
        var entries = Reach(new Scope(default, default, int.MaxValue) { Barred = barred });
        return new StandingTree(0, entries, [.. entries.Select(entry => entry.Node)]);
    }

    /// <summary>What the root would reply to a call that forms a tree.</summary>
    public Message Answer(TreeCall call)
    {
        latest = call switch
        {
            Explore offer => Reach(offer.Scope),
            Admit admit => Array.FindAll(latest, entry => entry.Rank.CompareTo(admit.Last) <= 0),
            _ => latest,
        };
        return call switch
        {
            Explore => Explored.Yes,
            CertificateQuery => Samples.CertificatesOf([.. latest.Select(entry => entry.Node)]),
            _ => Samples.ReportOf(latest),
        };
    }

    /// <summary>Forms one tree, and gives the calls that it took.</summary>
    /// <param name="tamper">From a call and its honest reply to the reply that arrives.</param>
    public List<TreeCall> Form(Formation formation, int[] barred = null, Func<TreeCall, Message, Message> tamper = null)
    {
        var calls = new List<TreeCall>();
        var call = formation.Begin(barred ?? []);
        while (call is not null)
        {
            calls.Add(call);
            Assert.True(calls.Count < 100, "The tree never stands.");
            call = formation.Continue(tamper is null ? Answer(call) : tamper(call, Answer(call)));
        }

        return calls;
    }

    private TreeEntry[] Reach(Scope scope)
    {
        List<TreeEntry> tree = [new(new Rank(0, 0, 0), -1)];
        for (var next = 0; next < tree.Count && tree[next].Rank.Hops < scope.MaxHops; next++)
        {
            var (parent, hops) = (tree[next].Node, tree[next].Rank.Hops + 1);
            int[] children = [.. NeighboursOf(parent).Except(tree.Select(entry => entry.Node)).Where(MayJoin)];
            tree.AddRange(children.Select(child => new TreeEntry(new Rank(hops, child, child), parent)));
        }

        return [.. tree.OrderBy(entry => entry.Rank)];

        bool MayJoin(int node) =>
            !Down.Contains(node) && scope.Barred?.Contains(node) != true && scope.Roster?.Contains(node) != false;
    }

    private IEnumerable<int> NeighboursOf(int node) =>
        links.Where(link => link.Item1 == node || link.Item2 == node).Select(link => link.Item1 + link.Item2 - node);
}
