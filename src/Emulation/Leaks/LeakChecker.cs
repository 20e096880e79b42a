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
/// cancel, and <see cref="RowPatterns"/> turns those into sums of readings.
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
    private bool smallestIsExact = true;
    private Group? smallest;
    private Group? largest;
    private Group? shared;
    private Group? weighted;

    /// <param name="allNoted">False if the words of some honest nodes may not have been recorded.</param>
    public LeakChecker(
        NetworkPolicy policy,
        Layout layout,
        long seed,
        IEnumerable<int> compromisedNodes,
        IReadOnlyList<SentWords> sent,
        bool allNoted
    )
    {
        (this.policy, this.layout, this.seed, compromised) = (policy, layout, seed, [.. compromisedNodes]);
        var field = policy.Code.Field;
        var view = new CoalitionView(field, sent, compromised, IsSecret);
        complete = allNoted && !view.HasGaps;
        foreach (var (first, end, unmasked) in view.FrameRanges().Where(range => range.Unmasked.Count > 0))
        {
            var leaked = new HashSet<int>();
            foreach (var (frames, sums) in RowPatterns.Of(field, first, end, unmasked))
            {
                if (sums.Groups.Length == 0)
                    continue;
                leaked.UnionWith(frames);
                Note(frames.Min(), sums);
            }

            leakedFrames += leaked.Count;
        }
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
            Exact = complete && smallestIsExact,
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
            if (policy.Rosters is not { } rules)
                yield break;
            var limit = policy.Limit;
            if (rules.MinGroup - compromised.Count is var least && smallest?.Nodes.Length < least)
                yield return $"{Describe(smallest)}; the claim is at least {least}.";
            if (largest?.Nodes.Length > limit)
                yield return $"{Describe(largest)}; the claim is at most {limit}.";
            if (Farthest is { } node && DistanceOf(node) > rules.Reach)
            {
                var metres = DistanceOf(node).ToString("0.###", CultureInfo.InvariantCulture);
                yield return $"{Describe(firstGroupOf[node])}; {layout.Ids[node]} is {metres} m from the "
                    + "nearest compromised node, which is beyond reach.";
            }

            if (shared is not null)
                yield return $"Leak: in frame {shared.Frame}, several sums that can be read hold {Ids(shared)}.";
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

    private void Note(int frame, KnownSums sums)
    {
        if (smallest is not { Nodes.Length: 1 })
        {
            var (fewest, exact) = sums.Smallest();
            smallestIsExact = fewest.Length == 1 || (smallestIsExact && exact);
            if (!(smallest?.Nodes.Length <= fewest.Length))
                smallest = new Group(frame, fewest);
        }

        foreach (var group in sums.Groups.Select(nodes => new Group(frame, nodes)))
        {
            if (!(largest?.Nodes.Length >= group.Nodes.Length))
                largest = group;
            foreach (var node in group.Nodes)
                firstGroupOf.TryAdd(node, group);
        }

        shared ??= sums.Shared.Length > 0 ? new Group(frame, [.. sums.Shared.Order()]) : null;
        weighted ??= sums.Weighted is { } nodes ? new Group(frame, nodes) : null;
    }

    private double DistanceOf(int node) =>
        compromised.Min(other => layout.Positions[node].DistanceTo(layout.Positions[other]));

    private string Describe(Group group) =>
        $"Leak: in frame {group.Frame} the compromised nodes can read a sum of "
        + $"{Wording.Count(group.Nodes.Length, "honest reading")} ({Ids(group)})";

    private string Ids(Group group) => Wording.List(group.Nodes.Select(node => layout.Ids[node]));

    private sealed record Group(int Frame, int[] Nodes);
}
