using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Query;
using Earshot.Query.Eviction;

namespace Earshot.Schemes.Rosters;

/// <summary>
/// The query actor's half of <see cref="RosterMasks"/>. A sum counts only if every member of the roster contributed to
/// it, and if its totals are possible. This class works out whether a failed sum had silent members or was spoilt, and
/// tells the <see cref="Evictor"/>, which decides whom to leave out of later trees.
/// </summary>
internal sealed class RosterReview(RosterRules rules, Formation formation, int root, Action<QueryReport> report)
    : ISumReview
{
    private readonly Evictor evictor = new(rules.MinGroup, (node, offence, frame) =>
        report(new EvictionChanged(node, offence, frame))
    );
    private StandingTree tree = new(root, [], []);
    private int[] muted = [];
    private bool wantsAnother;

    public int FewestForASum => rules.MinGroup;

    public bool IsDue(int frame) => evictor.IsDue(frame);

    public int[] BarredAt(int frame) => evictor.BarredAt(frame);

    public bool AcceptsTree(int frame)
    {
        (tree, wantsAnother) = (new StandingTree(root, formation.Entries, formation.Members) { Muted = muted }, false);
        return evictor.Accepts(tree, frame);
    }

    public (BatchSummed Batch, bool Reform) Review(Message? reply, BatchSummed read, FrameFormat format, int frame)
    {
        if (muted != format.Muted)
            tree = tree with { Muted = muted = format.Muted };
        var whole = read.Contributors.AsSpan().SequenceEqual(formation.Certified) && read.Contributors.Length > 0;
        var batch =
            whole && IsPossible(read.Frames, (reply as PartialSum)?.Downlink, format)
                ? read
                : new BatchSummed([], new FrameSum?[read.Frames.Length], read.Latency)
                {
                    Withheld = reply is PartialSum && !rules.HasEnough(formation.Certified, format),
                };

        // Once a new tree is wanted, later batches on this tree are not judged. They had been asked for already, so one
        // fault would be counted several times.
        wantsAnother = wantsAnother || reply is not PartialSum sum || Judge(sum, batch, frame);
        return (batch, wantsAnother);
    }

    /// <summary>
    /// Any member can add a valid codeword to a sum, so decoding does not prove it right. But a row's count must be the
    /// announced one, and its total must be one that so many readings can have. So must the totals of its statistics.
    /// </summary>
    private bool IsPossible(FrameSum?[] frames, Downlink? announced, FrameFormat format)
    {
        if (announced is null)
            return true;
        var rows = new RowAnnouncement(announced, formation.Certified.Length, rules.MinGroup);
        var (present, perRow) = (new int[format.Readings], format.ReadingsPerRow());
        for (var frame = 0; frame < frames.Length; frame++)
        {
            if (frames[frame] is not { Decoded: true, Values: var values })
                continue;
            for (var i = 0; i < present.Length; i++)
                present[i] = rows.ReadingsIn((frame * present.Length) + i);
            for (var row = 0; row < values.Counts.Length; row++)
            {
                var count = values.Counts[row];
                if (count != present[row * perRow] || !format.IsPossible(values.Totals[row], count))
                    return false;
            }

            if (!format.ArePossible(values.Tallies, present))
                return false;
        }

        return true;
    }

    private bool Judge(PartialSum sum, BatchSummed batch, int frame)
    {
        int[] claimed = batch.Contributors.Length > 0 ? batch.Contributors : sum.Contributors.ToArray();
        if (!claimed.Contains(root))
        {
            // If even the query node adds nothing, silence proves nothing against a member. The only ones to blame are
            // those whose certificates are missing from the roster.
            var uncertified = tree.SilentAmong([.. formation.Certified, root]);
            return uncertified.Length > 0 ? evictor.OnSilent(tree, uncertified, frame) : sum.Changed;
        }

        evictor.OnAnswered(claimed, batch.Frames.Length, frame);
        if (tree.SilentAmong(claimed) is [_, ..] silent)
        {
            return claimed.Length == 1
                ? evictor.OnAllSilent(tree, silent, frame)
                : evictor.OnSilent(tree, silent, frame);
        }

        var another = Array.TrueForAll(batch.Frames, one => one is { Decoded: true })
            ? evictor.OnSummed(tree, frame)
            : evictor.OnSpoiled(tree, frame);
        return another || (sum.Changed && (formation.CouldGrow || batch.Contributors.Length == 0));
    }
}
