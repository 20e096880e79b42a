using Earshot.Codes;
using Earshot.Node.Buffers;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;

namespace Earshot.Node.Summing;

/// <summary>
/// The steps of Algorithm 1 on one batch of frames, which <see cref="Summation"/> calls in order. Each step hands its
/// work to a part of the scheme, and shows the result to the node's hooks, where a compromised node can change it.
/// </summary>
internal ref struct BatchSum
{
    private readonly WordSource source;
    private readonly NodeSetup node;
    private readonly WordCode code;
    private readonly Collect batch;
    private readonly Feed? feed;
    private readonly bool onlyRelays;
    private readonly int errors;
    private readonly Span<double> readings;
    private readonly Rope<int>[] subtrees;
    private readonly IMerging merging;
    private Span<int> words;
    private int children;
    private ulong maskBalance;
    private bool changedBelow;

    public BatchSum(WordSource source, Collect batch, Contribution own, int childCount)
    {
        (this.source, this.batch, node, code) = (source, batch, source.Node, source.Node.Policy.Code);
        (feed, onlyRelays) = (own == Contribution.Readings ? source.Feed : null, own == Contribution.Nothing);
        errors = onlyRelays ? 0 : node.Hooks.Errors(code.Lambda);
        readings = Scratch<double>.Take(Slot.Readings, feed?.Format.Readings ?? 0);
        words = Scratch<int>.Take(Slot.Sum, batch.Count * code.N);
        merging = node.Policy.Scheme.Merging;
        subtrees = childCount == 0 ? [] : new Rope<int>[childCount];
    }

    public readonly ReadOnlySpan<double> Observe(int frame)
    {
        if (feed is not null)
        {
            feed.Sensor.Read(frame, readings);
            source.Guard.Downlink?.Apply(batch, frame, readings);
            node.Hooks.Reading(source.Task, frame, readings);
        }

        return readings;
    }

    /// <summary>
    /// Quantises the readings into the start of the frame's word, and returns that word. If the node adds no readings,
    /// the word is all zeros.
    /// </summary>
    public readonly Span<int> Quantise(int frame, ReadOnlySpan<double> observed)
    {
        var word = words.Slice((frame - batch.First) * code.N, code.N);
        if (feed is not null)
            source.Maker.Quantise(frame, feed.Format, observed, word[..code.L]);
        else
            word.Clear();
        return word;
    }

    public readonly void Encode(int frame, Span<int> word)
    {
        // A node that adds no readings has a word of zeros, which is already a codeword.
        if (feed is null)
            return;
        code.Encode(word);
        node.Hooks.Encoded(source.Task, batch, frame, word);
    }

    public readonly void ApplyErrors(int frame, Span<int> word) => source.Maker.ApplyErrors(frame, errors, word);

    /// <summary>Adds a child's words. False if it sent none that can be used.</summary>
    public bool TryAdd(int child, Message? reply)
    {
        if (
            reply is PartialSum sum
            && sum.Contributors.Count < node.Policy.NodeCount
            && node.Policy.TryUnpack(sum, batch.Count, out var theirs)
        )
        {
            node.Hooks.Adding(source.Task, batch, child, sum, theirs);
            words = merging.Merge(code.Field, words, theirs);
            subtrees[children++] = sum.Contributors;
            maskBalance += sum.MaskBalance;
            changedBelow |= sum.Changed;
            return true;
        }

        if (reply is not (null or Ack))
        {
            node.Counters.For(source.Task).Rejected++;
            node.Log.Rejected(node.Address, source.Task, child);
        }

        subtrees[children++] = Rope<int>.Empty;
        return false;
    }

    /// <summary>Masks the sum and packs it for the parent.</summary>
    /// <param name="changed">Whether this node has seen the tree change since its last sum.</param>
    public readonly PartialSum ToMessage(bool changed, bool isRoot)
    {
        var (contributors, balance) = (new Rope<int>(feed is null ? [] : source.Itself, subtrees), maskBalance);

        // Where each contributor has a layer of its own, a node that added no readings leaves its empty layer out.
        var layers = words[^(merging.Layers(contributors.Count) * batch.Count * code.N)..];
        if (!onlyRelays && source.Guard.MasksFor(batch) is { } masks)
        {
            node.Hooks.Masking(layers);
            masks.AddTo(batch.First, layers);
            balance += masks.Balance;
            node.Hooks.Masked(source.Task, batch, masks, layers);
        }

        node.Hooks.Summed(source.Task, batch, contributors, balance, layers);
        var packed = GC.AllocateUninitializedArray<byte>(SymbolPacking.ByteCount(layers.Length, code.Field.SymbolBits));
        SymbolPacking.Pack(layers, code.Field.SymbolBits, packed);
        return new PartialSum(packed, contributors, balance, changed || changedBelow)
        {
            Downlink = isRoot ? batch.Downlink : null,
        };
    }
}
