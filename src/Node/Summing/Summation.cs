using Earshot.Node.Calls;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Tree;

namespace Earshot.Node.Summing;

/// <summary>
/// Runs the paper's Algorithm 1 at one node of one tree. <see cref="Membership"/> creates it when the parent first asks
/// for a batch of frames, and passes it each <see cref="Collect"/> call.
/// <para>
/// For each batch it asks the scheme's <see cref="ISumGuard"/> what the node may add, and passes the call on to the
/// children. Once they have all answered or timed out, it encodes the node's own readings, adds errors, adds the
/// children's words, and sends the result to the parent. <see cref="BatchSum"/> does the arithmetic.
/// </para>
/// <para>
/// It also probes the neighbours that were silent while the tree formed. If one of them is back or a child is lost, the
/// next sum is marked as changed, so that the query actor can form a better tree.
/// </para>
/// </summary>
internal sealed class Summation(CallEndpoint calls, Branch branch, ISumGuard guard, int[] silent) : IDisposable
{
    private readonly WordSource source = new(calls.Node, calls.Task, branch.Epoch, guard);
    private int[] children = branch.Children;
    private int[] silent = silent;
    private bool changed = branch.Disturbed;

    public bool TryCollect(Caller parent, Collect batch)
    {
        if (!calls.Node.Policy.Allows(batch.First, batch.Count))
        {
            calls.Node.Counters.For(calls.Task).Rejected++;
            return false;
        }

        if (branch.IsRoot && guard.Downlink is { } downlink)
            AttachAndAsk(downlink, parent, batch);
        else
            Ask(parent, batch);
        return true;
    }

    public void OnEcho(int neighbour)
    {
        changed |= silent.Contains(neighbour);
        silent = Without(silent, neighbour);
    }

    public void Dispose() => source.Dispose();

    private void AttachAndAsk(IDownlink downlink, Caller parent, Collect batch) =>
        downlink.Attach(batch, attached => Ask(parent, attached));

    private void Ask(Caller parent, Collect batch)
    {
        var own = guard.Spend(batch);
        if (own == Contribution.Refused)
        {
            calls.Inbox.Answer(parent, Ack.No);
            return;
        }

        foreach (var neighbour in silent)
            calls.Port.Send(neighbour, new Packet(calls.Task, PacketKind.Probe));

        var (asked, askedAt) = (children, calls.Port.Now);
        calls.CallAll(asked, batch, replies =>
        {
            calls.Node.Counters.For(calls.Task).CountBatch(calls.Port.Now - askedAt);
            calls.Inbox.Answer(parent, Sum(batch, own, asked, replies));
        });
    }

    /// <summary>
    /// Computes the node's partial sum for a batch. The comments quote the lines of Algorithm 1. Its last line,
    /// R(D(c)), decodes and dequantises the total, and is run by the query actor.
    /// </summary>
    private PartialSum Sum(Collect batch, Contribution own, int[] asked, Message?[] replies)
    {
        var sum = new BatchSum(source, batch, own, asked.Length);
        for (var frame = batch.First; frame < batch.First + batch.Count; frame++)
        {
            var readings = sum.Observe(frame); // observe uᵢ
            var word = sum.Quantise(frame, readings); // mᵢ = Q(uᵢ)
            sum.Encode(frame, word); // cᵢ = E(mᵢ)
            sum.ApplyErrors(frame, word); // [cᵢ]ₑ = b
        }

        for (var i = 0; i < asked.Length; i++)
        {
            if (!sum.TryAdd(asked[i], replies[i])) // cᵢ ← cᵢ + Σⱼ cⱼ
                Drop(asked[i]);
        }

        (var message, changed) = (sum.ToMessage(changed, branch.IsRoot), false);
        return message;
    }

    /// <summary>A child that fails once is not waited for again on this tree.</summary>
    private void Drop(int child) => (children, changed) = (Without(children, child), true);

    private static int[] Without(int[] addresses, int one) => Array.FindAll(addresses, other => other != one);
}
