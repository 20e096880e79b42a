using Earshot.Codes;
using Earshot.Node.Calls;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Words;

namespace Earshot.Node;

/// <summary>The loop of Algorithm 1 on one tree: the node's own corrupted codewords plus its children's go to its parent.</summary>
internal sealed class Summation : IDisposable
{
    private readonly Exchange exchange;
    private readonly NodeSetup node;
    private readonly Feed? feed;
    private readonly WordMaker maker;
    private readonly Masks? masks;
    private readonly int[] self;
    private readonly int firstFresh;
    private int[] children;
    private int[] silent;
    private bool changed;

    public Summation(Exchange exchange, long epoch, Branch branch, int[] silent)
    {
        (this.exchange, this.silent, node) = (exchange, silent, exchange.Node);
        (children, changed) = (branch.Children, branch.Disturbed);
        feed = node.Instruments.Open(exchange.Task, node.Address);
        maker = new WordMaker(node.Policy, node.Secrets, exchange.Task);
        self = feed is null ? [] : [node.Address];
        node.Conduct.Seated(exchange.Task, epoch, branch.Partners, feed?.Format);
        if (node.Policy.Hardening is not { } hardening)
            return;

        masks = new Masks(node.Policy.Code, node.Secrets, exchange.Task, epoch, branch.Partners);
        if (branch.Partners.Length < hardening.MinPartners && !branch.IsRoot)
            self = [];

        // The same frame summed over two trees would give away the words of those in only one.
        firstFresh = node.Secrets.UnspentFrom(exchange.Task);
    }

    public bool TryCollect(Caller parent, Collect batch)
    {
        if (batch.Count < 1 || batch.Count > node.Policy.Batch || batch.First < 0 || batch.First > int.MaxValue - batch.Count)
        {
            node.Ledger.For(exchange.Task).Rejected++;
            return false;
        }

        if (batch.First < firstFresh)
            return false;
        if (masks is not null)
            node.Secrets.Spend(exchange.Task, batch.First + batch.Count);
        foreach (var neighbour in silent)
            exchange.Port.Send(neighbour, new Packet(exchange.Task, PacketKind.Probe));

        var (asked, askedAt) = (children, exchange.Port.Now);
        exchange.CallAll(asked, batch, replies =>
        {
            var tally = node.Ledger.For(exchange.Task);
            tally.Batches++;
            tally.Latency += exchange.Port.Now - askedAt;
            exchange.Inbox.Answer(parent, Sum(batch, asked, replies));
        });
        return true;
    }

    public void OnEcho(int neighbour)
    {
        changed |= silent.Contains(neighbour);
        silent = Without(silent, neighbour);
    }

    public void Dispose()
    {
        maker.Dispose();
        masks?.Dispose();
    }

    private PartialSum Sum(Collect batch, int[] asked, Message?[] replies)
    {
        var code = node.Policy.Code;
        var words = Scratch<int>.Take(Slot.Sum, batch.Count * code.N);
        WriteOwnWords(batch, words);

        var balance = masks?.Balance ?? 0;
        var subtrees = replies.Length == 0 ? [] : new Rope<int>[replies.Length];
        for (var i = 0; i < replies.Length; i++)
        {
            var added = TryAdd(batch, asked[i], replies[i], words);
            subtrees[i] = added?.Contributors ?? Rope<int>.Empty;
            balance += added?.MaskBalance ?? 0;
            changed |= added?.Changed ?? true;
        }

        var contributors = new Rope<int>(self, subtrees);
        node.Conduct.Summed(exchange.Task, batch, contributors, balance, words);
        var packed = GC.AllocateUninitializedArray<byte>(SymbolPacking.ByteCount(words.Length, code.Field.SymbolBits));
        SymbolPacking.Pack(words, code.Field.SymbolBits, packed);
        var sum = new PartialSum(packed, contributors, balance, changed);
        changed = false;
        return sum;
    }

    private void WriteOwnWords(Collect batch, Span<int> words)
    {
        var n = node.Policy.Code.N;
        var errors = node.Conduct.Errors(node.Policy.Lambda);
        var readings = Scratch<double>.Take(Slot.Readings, feed?.Format.Readings ?? 0);
        for (var i = 0; i < batch.Count; i++)
        {
            var (frame, word) = (batch.First + i, i * n);
            if (feed is null || self.Length == 0)
            {
                words.Slice(word, n).Clear();
            }
            else
            {
                feed.Sensor.Read(frame, readings);
                node.Conduct.Reading(exchange.Task, frame, readings);
                maker.Quantise(frame, feed.Format, readings, words.Slice(word, node.Policy.Code.L));
                WordMaker.Encode(node.Policy, words.Slice(word, n));
                node.Conduct.Encoded(exchange.Task, batch, frame, words.Slice(word, n));
            }

            maker.Corrupt(frame, errors, words.Slice(word, n));
        }

        masks?.AddTo(batch.First, words);
    }

    /// <summary>A child that fails once is not waited for again on this tree.</summary>
    private PartialSum? TryAdd(Collect batch, int child, Message? reply, Span<int> words)
    {
        var field = node.Policy.Code.Field;
        if (reply is PartialSum sum)
        {
            var theirs = Scratch<int>.Take(Slot.Child, words.Length);
            if (sum.Contributors.Count < node.Policy.NodeCount && SymbolPacking.TryUnpack(sum.Symbols, field, theirs))
            {
                node.Conduct.Adding(exchange.Task, batch, child, sum, theirs);
                field.AddTo(words, theirs);
                return sum;
            }
        }

        if (reply is not (null or Verdict))
        {
            node.Ledger.For(exchange.Task).Rejected++;
            node.Log.Rejected(node.Address, exchange.Task, child);
        }

        children = Without(children, child);
        return null;
    }

    private static int[] Without(int[] addresses, int one) => Array.FindAll(addresses, other => other != one);
}
