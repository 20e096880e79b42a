using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Listening;

/// <summary>
/// The record of all that passed through the compromised nodes. For each batch and each such node it holds the node's
/// own codewords, the sums that its children sent, and the sum that it sent on.
/// <para>
/// A <see cref="Coalition"/> has one transcript. Each <c>CompromisedNode</c> writes to it during the run, from
/// several threads under a real clock. After the run, <see cref="Read"/> has <see cref="Separation"/> turn the records
/// into sums over honest nodes, which <c>TranscriptAnalysis</c> then tries to decode.
/// </para>
/// </summary>
internal sealed class Transcript(NetworkPolicy policy)
{
    private const int MostSymbolsPerLink = 1 << 22;

    private readonly Dictionary<(TaskId Task, Collect Batch), Dictionary<int, RelayRecord>> batches = [];
    private readonly Lock writing = new();

    /// <summary>Frames from this one on are not kept, so that an endless stream cannot fill the memory.</summary>
    public int EndFrame { get; } = MostSymbolsPerLink / policy.Code.N;

    public void NoteOwn(ObserverContext observer, Collect batch, int frame, ReadOnlySpan<int> word)
    {
        if (RelayOf(observer, batch) is { } relay)
            word.CopyTo((relay.Own ??= new int[batch.Count * word.Length]).AsSpan((frame - batch.First) * word.Length));
    }

    public void NoteHeard(ObserverContext observer, Collect batch, Share share) =>
        RelayOf(observer, batch)?.Heard.Add(share);

    public void NoteSent(
        ObserverContext observer,
        Collect batch,
        Rope<int> contributors,
        ulong maskBalance,
        ReadOnlySpan<int> words
    )
    {
        if (RelayOf(observer, batch) is { } relay)
            relay.Sent = (words.ToArray(), contributors, maskBalance);
    }

    /// <summary>One task's frames in order, each with every honest sum that can be had from it.</summary>
    /// <param name="apart">Whether to keep the smallest groups that carry no mask, or to add them all up.</param>
    public IEnumerable<ObservedFrame> Read(TaskId task, bool apart)
    {
        List<(Collect Batch, RelayRecord[] Relays)> recorded;
        lock (writing)
        {
            recorded =
            [
                .. batches
                    .Where(entry => entry.Key.Task == task)
                    .Select(entry =>
                        (
                            entry.Key.Batch,
                            entry
                                .Value.Values.Where(relay => relay.Sent is not null)
                                .OrderBy(relay => relay.ObserverContext.Node)
                                .ToArray()
                        )
                    ),
            ];
        }

        var (code, next) = (policy.Code, 0);
        foreach (var (batch, relays) in recorded.OrderBy(entry => (entry.Batch.First, entry.Batch.Epoch)))
        {
            var groups = Separation.Of(policy, batch, relays, apart);
            var contributing = Array.FindAll(relays, relay => relay.Own is not null);
            int[] contributors = [.. contributing.Select(relay => relay.ObserverContext.Node)];
            var own = new int[batch.Count * code.N];
            foreach (var relay in contributing)
                code.Field.AddTo(own, relay.Own);
            for (next = Math.Max(next, batch.First); next < Math.Min(batch.First + batch.Count, EndFrame); next++)
            {
                var word = ((next - batch.First) * code.N)..((next - batch.First + 1) * code.N);
                yield return new ObservedFrame(
                    task,
                    next,
                    [.. groups.Select(group => group with { Word = group.Word[word] })],
                    new Group(contributors, own[word]),
                    contributing.FirstOrDefault()?.ObserverContext.Format
                );
            }
        }
    }

    private RelayRecord? RelayOf(ObserverContext observer, Collect batch)
    {
        if (batch.First >= EndFrame)
            return null;
        lock (writing)
        {
            if (!batches.TryGetValue((observer.Task, batch), out var relays))
                batches[(observer.Task, batch)] = relays = [];
            if (!relays.TryGetValue(observer.Node, out var relay) || relay.Sent is not null)
                relays[observer.Node] = relay = new RelayRecord(observer);
            return relay;
        }
    }
}

/// <summary>
/// A child's partial sum, and the subtree that the child last reported. Unlike the sum's list of contributors, the
/// subtree also names nodes that add masks but no readings.
/// </summary>
internal sealed record Share(PartialSum Sum, Rope<TreeEntry> Subtree);

/// <summary>What went into and out of one compromised node for one batch.</summary>
internal sealed class RelayRecord(ObserverContext observer)
{
    public ObserverContext ObserverContext => observer;

    public List<Share> Heard { get; } = [];

    /// <summary>Its own codewords, without errors or masks.</summary>
    public int[]? Own { get; set; }

    public (int[] Words, Rope<int> Contributors, ulong MaskBalance)? Sent { get; set; }
}

/// <summary>The sum of some nodes' words.</summary>
/// <param name="Nodes">Whose readings are in it, ascending.</param>
internal sealed record Group(int[] Nodes, int[] Word);

/// <summary>All that the coalition has of one frame.</summary>
/// <param name="Honest">Sums over honest nodes alone, with their errors. No node is in two.</param>
/// <param name="Own">The compromised nodes' own clean sum.</param>
internal sealed record ObservedFrame(TaskId Task, int Frame, Group[] Honest, Group Own, FrameFormat? Format);
