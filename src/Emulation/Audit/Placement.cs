using Earshot.Adversary;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Audit;

/// <summary>One way to mount an attack: the size of the task, and who is compromised.</summary>
internal sealed record Plot(string Attack, int Nodes, CompromisedSpec[] Attackers);

/// <summary>Puts attackers where they do most harm. It has the map, as whoever picks which nodes to break into would.</summary>
internal sealed class Placement(Ground ground, int budget)
{
    public const string Tail = "tail";
    public const string WideCorridor = "wide_corridor";
    public const string SmallTask = "small_task";
    public const string Surround = "surround";

    private const int MostCutNodesTried = 2;
    private const int MostTargetsTried = 500;

    private int Query => ground.Task.Query;

    /// <summary>Where the best place is not certain, an attack has several plots.</summary>
    public IEnumerable<Plot> Plots(IReadOnlyList<Exposure> exposures)
    {
        var (within, past) = (ground.Within.Length, ground.Past.Length);
        yield return At(Behaviours.Spread, within, Query);
        if (BusiestRelay(ground.Past) is { } relay)
            yield return new Plot(Behaviours.Spread, within, [Spec(Query, Behaviours.SkipErrors), Spec(relay, Behaviours.Spread)]);
        yield return At(Behaviours.SkipErrors, past, ground.Past.Take(Math.Max(1, past - ground.Limit)).Select(seat => seat.Node));

        yield return At(Behaviours.Eavesdrop, past, BusiestRelay(ground.Past) ?? Query);
        foreach (var exposure in exposures.Where(exposure => exposure.TaskNodes is not null).Take(MostCutNodesTried))
            yield return At(Behaviours.Eavesdrop, exposure.TaskNodes!.Value, ground.Site.Layout.Find(exposure.Node)!.Value);

        yield return At(Behaviours.Split, past, Query);
        yield return At(Behaviours.Launder, ground.Widest.Length, Launderers(ground.Widest));
        yield return At(Behaviours.ReadPlain, past, Query);
        yield return At(Behaviours.Erase, past, Query);
        yield return new Plot(Behaviours.Search, past, [Spec(Query, Behaviours.Search) with { Budget = budget }]);
        yield return At(Behaviours.Repeat, past, Query);
        yield return At(Behaviours.Downgrade, past, Query);

        var oneMore = Math.Min(ground.Limit + 1, past);
        yield return At(Behaviours.Corridor, oneMore, Query);
        yield return new Plot(WideCorridor, oneMore, [Spec(Query, Behaviours.Corridor) with { Members = [.. WidestCorridor().Select(ground.IdOf)] }]);
        yield return At(Behaviours.SkipErrors, Math.Min(ground.Limit + 2, past), Query) with { Attack = Tail };
        yield return At(Behaviours.SkipErrors, 2, Query) with { Attack = SmallTask };
        yield return At(Behaviours.Eavesdrop, within, AroundTheLoneliest()) with { Attack = Surround };

        // A relay has the most words in its hands, and the nearest member tends to have the most weight in a beam.
        int[] saboteurs = [BusiestRelay(ground.Within) ?? ground.Within[1].Node, ground.Within[1].Node];
        foreach (var plot in Behaviours.Spoiling.SelectMany(behaviour => saboteurs.Distinct().Select(node => At(behaviour, within, node))))
            yield return plot;
    }

    /// <summary>The member, other than the query node, with the most members below it.</summary>
    private static int? BusiestRelay(Seat[] tree)
    {
        var below = new Dictionary<int, int>();
        foreach (var seat in Enumerable.Reverse(tree).Where(seat => seat.Rank.Hops > 1))
            below[seat.Parent] = below.GetValueOrDefault(seat.Parent) + below.GetValueOrDefault(seat.Node) + 1;
        return below.Count == 0 ? null : below.MaxBy(relay => relay.Value).Key;
    }

    private CompromisedSpec Spec(int node, string behaviour) => new() { Node = ground.IdOf(node), Behaviour = behaviour };

    private Plot At(string behaviour, int nodes, params IEnumerable<int> attackers) => new(behaviour, nodes, [.. attackers.Select(node => Spec(node, behaviour))]);

    /// <summary>From the leaves up, each node whose sum would be the first not to decode.</summary>
    private IEnumerable<int> Launderers(Seat[] tree)
    {
        var honestBelow = new Dictionary<int, int>();
        foreach (var seat in Enumerable.Reverse(tree))
        {
            var honest = honestBelow.GetValueOrDefault(seat.Node) + 1;
            if (honest > ground.Limit || seat.Node == Query)
                yield return seat.Node;
            else
                honestBelow[seat.Parent] = honestBelow.GetValueOrDefault(seat.Parent) + honest;
        }
    }

    /// <summary>The member neighbours of the member that has fewest.</summary>
    private int[] AroundTheLoneliest()
    {
        var members = ground.Within.Select(seat => seat.Node).ToHashSet();
        return ground.Within.Skip(1).Select(seat => Array.FindAll(ground.NeighboursOf(seat.Node), members.Contains)).MinBy(around => around.Length)!;
    }

    /// <summary>The corridor to the farthest node that stays within the limit once it has the whole neighbourhoods that the hardened profile asks for.</summary>
    private HashSet<int> WidestCorridor()
    {
        var map = ground.Tree(int.MaxValue).ToDictionary(seat => seat.Node);
        var targets = map.Values.Where(seat => seat.Rank.Hops <= ground.Limit).OrderBy(seat => seat.Rank).Take(MostTargetsTried).OrderByDescending(seat => seat.Rank.Distance);
        return targets.SelectMany(target => Paths(target.Node, 2)).Select(Widened).First(members => members.Count <= ground.Limit + 1);

        // Which relays are taken decides which neighbourhoods must be whole, so the last two steps try every way.
        IEnumerable<int[]> Paths(int node, int free) => node == Query
            ? [[Query]]
            : (free > 0 ? ground.NeighboursOf(node).Where(other => map[other].Rank.Hops < map[node].Rank.Hops) : [map[node].Parent])
                .SelectMany(parent => Paths(parent, free - 1))
                .Select(path => (int[])[.. path, node]);
    }

    private HashSet<int> Widened(int[] path)
    {
        var members = path.ToHashSet();
        for (var before = 0; members.Count > before && members.Count <= ground.Limit + 1;)
        {
            before = members.Count;
            var tree = ground.Tree(int.MaxValue, members.Contains).ToDictionary(seat => seat.Node);

            // The query node lies about its own neighbourhood, so the first two hops are free.
            members.UnionWith(tree.Values.Where(seat => seat.Rank.Hops > 2).SelectMany(seat => ground.NeighboursOf(tree[seat.Parent].Parent)));
        }

        return members;
    }
}
