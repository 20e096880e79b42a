using System.Globalization;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Inputs.Text;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Leaks;

/// <summary>
/// Works out which sums of honest readings the compromised nodes could compute from all that they received, whichever
/// attack they ran. It assumes that they can remove every error that nodes add on purpose, so that only the masks
/// protect anything.
/// <para>
/// <c>NetworkRun</c> creates it after a run that has masks and compromised nodes, from the words that a
/// <see cref="Witness"/> recorded. <see cref="CoalitionView"/> finds the combinations of words in which all masks
/// cancel, and <see cref="RowPatterns"/> turns those into sums of readings. Both take each frame's masks to be fresh,
/// which <see cref="MaskReuse"/> checks.
/// </para>
/// <para>
/// A profile with rosters claims that each such sum is over a group that is neither too small, too large nor too far
/// away, that no two groups overlap, and that all weights are equal. A breach of that claim makes the run invalid.
/// </para>
/// </summary>
internal sealed class LeakChecker
{
    private readonly NetworkPolicy policy;
    private readonly Layout layout;
    private readonly long seed;
    private readonly HashSet<int> compromised;
    private readonly Dictionary<int, ulong> trueKeyIds = [];
    private readonly Dictionary<int, Group> firstGroupOf = [];
    private readonly bool complete;
    private readonly int leakedFrames;
    private readonly bool tableRepeats;
    private readonly MaskReuse? reuse;
    private int? leastClaimed;
    private (Group Group, int Claimed)? tooSmall;
    private bool smallestIsExact = true;
    private Group? smallest;
    private Group? largest;
    private Group? shared;
    private Group? weighted;

    /// <param name="allNoted">False if the words of some honest nodes may not have been recorded.</param>
    /// <param name="rowsUntilRepeat">For a table that is played several times, how many rows it has.</param>
    public LeakChecker(
        NetworkPolicy policy,
        Layout layout,
        long seed,
        IEnumerable<int> compromisedNodes,
        IReadOnlyList<SentWords> sent,
        bool allNoted,
        int? rowsUntilRepeat = null
    )
    {
        (this.policy, this.layout, this.seed, compromised) = (policy, layout, seed, [.. compromisedNodes]);
        var field = policy.Code.Field;
        var view = new CoalitionView(field, sent, compromised, IsSecret);
        complete = allNoted && !view.HasGaps;
        reuse = MaskReuse.Among(sent, policy.Code);
        tableRepeats = rowsUntilRepeat is not null;
        var leaked = new HashSet<int>();
        foreach (var pattern in new RowPatterns(field, compromised, rowsUntilRepeat).In(view))
        {
            leaked.UnionWith(pattern.Rows.Select(row => row.Frame));
            Note(pattern);
        }

        leakedFrames = leaked.Count;
    }

    public LeakResult Result =>
        new()
        {
            Frames = leakedFrames,
            Nodes = firstGroupOf.Count,
            SmallestGroup = smallest?.Nodes.Length,
            LargestGroup = largest?.Nodes.Length,
            FarthestM = layout.HasPositions && Farthest is { } far ? Math.Round(DistanceOf(far), 3) : null,
            Overlapping = shared is not null,
            Exact = complete && smallestIsExact && reuse is null,
            ClaimedGroup = leastClaimed,
            Breaches = string.Join(' ', Breaches),
            ClaimHolds =
                Breaches.Any() ? false
                : policy.Rosters is not null && complete ? true
                : null,
        };

    /// <summary>Each way in which the claim of a profile with rosters is broken, as a sentence.</summary>
    public IEnumerable<string> Breaches
    {
        get
        {
            if (reuse is not null)
            {
                yield return $"Leak: {layout.Ids[reuse.Node]} used the same masks in frames {reuse.Frame} "
                    + $"and {reuse.LaterFrame}, so the difference of its two words is not masked at all.";
            }

            if (policy.Rosters is not { } rules)
                yield break;
            var limit = policy.Limit;
            if (tooSmall is var (small, least))
                yield return $"{Describe(small)}; the claim is at least {least}.";
            if (largest?.Nodes.Length > limit)
                yield return $"{Describe(largest)}; the claim is at most {limit}.";
            if (Farthest is { } node && DistanceOf(node) > rules.Reach)
            {
                var metres = DistanceOf(node).ToString("0.###", CultureInfo.InvariantCulture);
                yield return $"{Describe(firstGroupOf[node])}; {layout.Ids[node]} is {metres} m from the "
                    + "nearest compromised node, which is beyond reach.";
            }

            if (shared is not null)
            {
                yield return $"Leak: in frame {shared.Frame}, several sums that can be read hold {Ids(shared)}."
                    + (
                        tableRepeats
                            ? " The table is played several times, and nodes take its readings for new ones each time."
                            : ""
                    );
            }

            if (weighted is not null)
                yield return $"{Describe(weighted)}, with unequal weights.";
        }
    }

    public IEnumerable<string> Notices =>
        complete ? [] : ["Some honest nodes' words went unrecorded, so the leak check is partial."];

    private int? Farthest => firstGroupOf.Keys.Order().Cast<int?>().MaxBy(node => DistanceOf(node!.Value));

    /// <summary>Whether a run gets a leak check, which takes masked words and at least one compromised node.</summary>
    public static bool IsNeeded(NetworkPolicy policy, int compromisedNodes) =>
        compromisedNodes > 0 && policy.Scheme.Masking.MasksWords;

    /// <summary>
    /// Whether only honest nodes hold a mask's key. If a node agreed the key with a public key that is not its
    /// partner's true one, the attackers are assumed to hold it.
    /// </summary>
    private bool IsSecret(MaskTerm mask) =>
        !compromised.Contains(mask.Partner)
        && (uint)mask.Partner < layout.Count
        && (mask.PartnerKeyId is not { } keyId || keyId == TrueKeyIdOf(mask.Partner));

    private ulong TrueKeyIdOf(int node) =>
        trueKeyIds.TryGetValue(node, out var known)
            ? known
            : trueKeyIds[node] = Certificate.IdOf(Authority.PublicKey(seed, node));

    private void Note(RowPattern pattern)
    {
        var (frame, sums) = (pattern.Rows.Min(row => row.Frame), new KnownSums(pattern.Sums));
        if (smallest is not { Nodes.Length: 1 })
        {
            var (fewest, exact) = sums.Smallest();
            smallestIsExact = fewest.Length == 1 || (smallestIsExact && exact);
            if (!(smallest?.Nodes.Length <= fewest.Length))
                smallest = new Group(frame, fewest);
            CheckSize(new Group(frame, fewest), pattern);
        }

        foreach (var group in sums.Groups.Select(nodes => new Group(frame, nodes)))
        {
            if (!(largest?.Nodes.Length >= group.Nodes.Length))
                largest = group;
            CheckSize(group, pattern);
            foreach (var node in group.Nodes)
                firstGroupOf.TryAdd(node, group);
        }

        shared ??= sums.InSeveralSums.Length > 0 ? new Group(frame, [.. sums.InSeveralSums.Order()]) : null;
        weighted ??= sums.Weighted is { } nodes ? new Group(frame, nodes) : null;
    }

    /// <summary>
    /// Each compromised member of a roster can subtract its own reading, and so lowers the claim by one. A compromised
    /// node that is not on that roster does not.
    /// </summary>
    private void CheckSize(Group group, RowPattern pattern)
    {
        if (policy.Rosters is not { } rules)
            return;
        var claimed = Math.Max(1, rules.MinGroup - group.Nodes.Max(node => pattern.CompromisedMembers[node]));
        leastClaimed = Math.Min(leastClaimed ?? claimed, claimed);
        if (group.Nodes.Length < claimed && !(tooSmall?.Group.Nodes.Length <= group.Nodes.Length))
            tooSmall = (group, claimed);
    }

    private double DistanceOf(int node) =>
        compromised.Min(other => layout.Positions[node].DistanceTo(layout.Positions[other]));

    private string Describe(Group group) =>
        $"Leak: in frame {group.Frame} the compromised nodes can read a sum of "
        + $"{Wording.Count(group.Nodes.Length, "honest reading")} ({Ids(group)})";

    private string Ids(Group group) => Wording.List(group.Nodes.Select(node => layout.Ids[node]));

    private sealed record Group(int Frame, int[] Nodes);
}
