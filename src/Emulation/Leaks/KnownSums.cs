namespace Earshot.Emulation.Leaks;

/// <summary>All the linear combinations of one row's honest readings that the attackers can work out.</summary>
internal sealed class KnownSums
{
    // Finding the smallest combination of overlapping sums is as hard as finding a linear code's minimum distance, so
    // the search stops after this many steps.
    private const int MostStepsToSmallest = 20_000;

    // The basis is in reduced echelon form: each of its sums has a node that is in no other.
    private readonly List<Combination<int>> basis = [];

    // The nodes that are in more than one sum of the basis.
    private readonly int[] shared;

    public KnownSums(IEnumerable<Combination<int>> sums)
    {
        var pivots = new List<int>();
        List<int[]> independent = [];
        foreach (var given in sums)
        {
            var sum = given.Copy();
            foreach (var (pivot, known) in pivots.Zip(basis))
                sum.Cancel(pivot, known);
            if (sum.Terms.Count == 0)
                continue;
            independent.Add(NodesOf(given));
            pivots.Add(sum.Terms.Keys.Min());
            foreach (var known in basis)
                known.Cancel(pivots[^1], sum);
            basis.Add(sum);
        }

        Groups = [.. basis.Select(NodesOf)];
        (shared, InSeveralSums) = (InSeveral(Groups), InSeveral(independent));
    }

    /// <summary>The nodes of each sum in a basis. No part of any of them can be read apart.</summary>
    public int[][] Groups { get; }

    /// <summary>The nodes whose readings are in two different sums that the attackers read.</summary>
    public int[] InSeveralSums { get; }

    /// <summary>A group whose readings are known with unequal weights, if there is one.</summary>
    public int[]? Weighted =>
        basis.Find(sum => sum.Terms.Values.Distinct().Skip(1).Any()) is { } sum ? NodesOf(sum) : null;

    /// <summary>The fewest nodes in any known combination, and whether the search for them was complete.</summary>
    public (int[] Nodes, bool Exact) Smallest()
    {
        var (smallest, steps) = (Groups.MinBy(nodes => nodes.Length)!, 0);

        // Cancelling any node that is in only one sum removes that whole sum, so it is enough to try one such node for
        // each sum.
        List<Combination<int>> overlapping = basis.FindAll(sum => shared.Any(node => sum[node] != 0));
        int[] candidates = [.. shared, .. overlapping.Select(sum => sum.Terms.Keys.Except(shared).First())];
        Cancel(overlapping, 0);
        return (smallest, steps < MostStepsToSmallest);

        // A smallest combination is what is left when as many nodes as possible have been cancelled.
        void Cancel(List<Combination<int>> sums, int from)
        {
            foreach (var sum in sums.Where(sum => sum.Terms.Count < smallest.Length))
                smallest = NodesOf(sum);
            for (var i = from; i < candidates.Length && sums.Count > 1 && smallest.Length > 1; i++)
            {
                if (sums.Find(sum => sum[candidates[i]] != 0) is not { } pivot || ++steps >= MostStepsToSmallest)
                    continue;
                var rest = sums.Where(sum => sum != pivot).Select(sum => sum.Copy()).ToList();
                rest.ForEach(sum => sum.Cancel(candidates[i], pivot));
                Cancel(rest, i + 1);
            }
        }
    }

    private static int[] InSeveral(IEnumerable<int[]> groups) =>
        [.. groups.SelectMany(nodes => nodes).CountBy(node => node).Where(n => n.Value > 1).Select(n => n.Key)];

    private static int[] NodesOf(Combination<int> sum) => [.. sum.Terms.Keys.Order()];
}
