using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Query;
using Earshot.Query.Eviction;

namespace Earshot.Schemes.Rosters;

/// <summary>
/// What a query actor makes of its sums where members contribute under a roster: a sum counts only if it holds the
/// whole roster, and one that does not is held against someone.
/// </summary>
internal sealed class RosterReview(RosterRules rules, Formation formation, int root, Action<QueryReport> report)
    : ISumReview
{
    private readonly Evictor evictor = new(rules.MinGroup, (node, offence, frame) =>
        report(new EvictionChanged(node, offence, frame))
    );
    private StandingTree tree = new(root, [], []);
    private bool wantsAnother;

    public int FewestForASum => rules.MinGroup;

    public bool IsDue(int frame) => evictor.IsDue(frame);

    public int[] BarredAt(int frame) => evictor.BarredAt(frame);

    public bool AcceptsTree(int frame)
    {
        (tree, wantsAnother) = (new StandingTree(root, formation.Entries, formation.Members), false);
        return evictor.Accepts(tree, frame);
    }

    public (BatchSummed Batch, bool Reform) Review(Message? reply, BatchSummed read, int frame)
    {
        var whole = read.Contributors.AsSpan().SequenceEqual(formation.Certified) && read.Contributors.Length > 0;
        var batch = whole
            ? read
            : new BatchSummed([], new FrameSum?[read.Frames.Length], read.Latency)
            {
                Withheld = reply is PartialSum && formation.Certified.Length < rules.MinGroup,
            };

        // Only the first failure on a tree counts: the batches behind it were on their way already.
        wantsAnother = wantsAnother || reply is not PartialSum sum || Judge(sum, batch, frame);
        return (batch, wantsAnother);
    }

    private bool Judge(PartialSum sum, BatchSummed batch, int frame)
    {
        int[] claimed = batch.Contributors.Length > 0 ? batch.Contributors : sum.Contributors.ToArray();
        if (!claimed.Contains(root))
        {
            // If the query node itself adds nothing, no member is to blame, unless for a missing certificate.
            var uncertified = tree.SilentAmong([.. formation.Certified, root]);
            return uncertified.Length > 0 ? evictor.OnSilent(tree, uncertified, frame) : sum.Changed;
        }

        if (tree.SilentAmong(claimed) is [_, ..] silent)
            return evictor.OnSilent(tree, silent, frame);
        var another = Array.TrueForAll(batch.Frames, one => one is { Decoded: true })
            ? evictor.OnSummed(tree, frame)
            : evictor.OnSpoiled(tree, frame);
        return another || (sum.Changed && (formation.CouldGrow || batch.Contributors.Length == 0));
    }
}
