using System.Runtime.InteropServices;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Calls;

/// <summary>A call that this node owes a reply.</summary>
internal readonly record struct Caller(int Address, long CallId);

/// <summary>
/// The calls that a node has received in one task, with its replies to them.
/// <para>
/// A caller sends its call again until a reply arrives, so the same call can come in many times.
/// <see cref="Membership"/> passes each one to <see cref="Admit"/> and acts only on the first copy. For a later copy
/// the inbox sends the stored reply, or tells the caller to wait if there is no reply yet. A retry therefore carries
/// exactly the same words and errors as the first reply, and shows a listener nothing new.
/// </para>
/// <para>
/// Each call also says which of the caller's earlier calls are finished (<see cref="Packet.Settled"/>). The inbox
/// forgets those, so it stays small however long the task runs.
/// </para>
/// </summary>
internal sealed class Inbox(TaskId task, NodeSetup node, IRadioPort port)
{
    private readonly List<Entry> entries = [];

    /// <summary>
    /// Records a call and returns true if it is new. A repeated call is answered here and an outdated one is ignored,
    /// so after false there is nothing left to do.
    /// </summary>
    public bool Admit(Caller caller, long settled)
    {
        for (var i = entries.Count - 1; i >= 0; i--)
        {
            var entry = entries[i];
            if (entry.Caller.Address != caller.Address)
                continue;
            if (caller.CallId < entry.Settled)
                return false;
            if (entry.Caller == caller)
            {
                Repeat(entry);
                return false;
            }
        }

        Forget(caller.Address, settled);
        entries.Add(new Entry(caller, settled));
        return true;
    }

    /// <summary>Tells the caller to wait, unless it has its reply already.</summary>
    public void Acknowledge(Caller caller)
    {
        if (IndexOf(caller) is not (>= 0 and var i) || entries[i].Answered)
            return;
        entries[i] = entries[i] with { Polled = true };
        port.Send(caller.Address, new Packet(task, PacketKind.Wait, caller.CallId));
    }

    public void Answer(Caller caller, Message reply)
    {
        if (IndexOf(caller) is not (>= 0 and var i))
            return;
        var sent = caller.Address < 0 ? reply : node.Hooks.Sending(task, caller.Address, reply);
        entries[i] = entries[i] with { Answered = true, Reply = sent, AnsweredAt = port.Now };
        Send(entries[i]);
    }

    public void RefuseUnanswered(Caller? except = null)
    {
        for (var i = 0; i < entries.Count; i++)
        {
            if (!entries[i].Answered && entries[i].Caller != except)
                Answer(entries[i].Caller, Ack.No);
        }
    }

    private void Repeat(Entry entry)
    {
        // A caller that was told to wait keeps polling. A poll that arrives just after the reply left was probably sent
        // before the reply arrived, so the reply is not sent again for it.
        var crossed = entry.Polled && port.Now - entry.AnsweredAt < node.Policy.Timing.RetryAfter;
        if (!entry.Answered)
            Acknowledge(entry.Caller);
        else if (!crossed && Send(entry))
            node.Counters.For(task).Retries++;
    }

    private bool Send(Entry entry) =>
        entry.Reply is not null
        && port.Send(entry.Caller.Address, new Packet(task, PacketKind.Reply, entry.Caller.CallId, Body: entry.Reply));

    private void Forget(int address, long settled)
    {
        var kept = 0;
        var all = CollectionsMarshal.AsSpan(entries);
        foreach (var entry in all)
        {
            if (entry.Caller.Address != address || entry.Caller.CallId >= settled)
                all[kept++] = entry;
        }

        entries.RemoveRange(kept, entries.Count - kept);
    }

    private int IndexOf(Caller caller)
    {
        var i = entries.Count - 1;
        while (i >= 0 && entries[i].Caller != caller)
            i--;
        return i;
    }

    private readonly record struct Entry(
        Caller Caller,
        long Settled,
        bool Polled = false,
        bool Answered = false,
        Message? Reply = null,
        TimeSpan AnsweredAt = default
    );
}
