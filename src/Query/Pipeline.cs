using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Query;

/// <summary>
/// Decides which frames a <see cref="QueryActor"/> asks for next, and puts the replies back in order. It sends nothing
/// itself: the actor takes each call from <see cref="TryOpen"/>, passes each reply to <see cref="OnReply"/>, and reads
/// the answered batches from <see cref="TryTakeAnswered"/>.
/// <para>
/// Several batches can be open at once, which keeps all levels of the tree busy. The number of frames that may be open
/// is the allowance. As in TCP's slow start, it begins at one and doubles with each round trip, up to a full window of
/// batches. It begins again on every new tree, so a broken tree loses few frames.
/// </para>
/// <para>
/// Frames are asked for only after <see cref="Release"/> has allowed them, and no frame is asked for twice.
/// </para>
/// </summary>
internal sealed class Pipeline(NetworkPolicy policy, TaskRequest request)
{
    private const int AllowanceWhileShortOfMembers = 2;

    private readonly List<Batch> open = [];
    private int released;
    private int allowance = 1;

    public int NextFrame { get; private set; } = request.FirstFrame;

    public bool IsEmpty => open.Count == 0;

    public bool IsFinished => IsEmpty && NextFrame >= request.EndFrame;

    public bool HasWork => NextFrame < Math.Min(released, request.EndFrame);

    public long? OldestCall => IsEmpty ? null : open[0].CallId;

    private Func<int, bool>? Skips => request.Choice?.Skips;

    public void Release(int endFrame)
    {
        // Nodes may have failed while the task was idle, so the allowance starts small again.
        if (IsEmpty && !HasWork)
            StartSlowly();
        released = endFrame;
    }

    public void StartSlowly() => allowance = 1;

    /// <summary>
    /// Skips the next frame if a compromised query node has chosen not to ask for it. It does so only when all earlier
    /// frames are answered, to keep the reports in order.
    /// </summary>
    public bool TrySkip()
    {
        if (!IsEmpty || !HasWork || Skips?.Invoke(NextFrame) != true)
            return false;
        NextFrame++;
        return true;
    }

    /// <summary>The next call, if the window has room for it.</summary>
    public Collect? TryOpen(long epoch, long callId, TimeSpan now, bool shortOfMembers)
    {
        var most = shortOfMembers ? Math.Min(allowance, AllowanceWhileShortOfMembers) : allowance;
        var room = most - (IsEmpty ? 0 : NextFrame - open[0].Call.First);
        var singly = shortOfMembers || request.Interval > TimeSpan.Zero || Skips is not null;
        var size = singly ? 1 : Math.Min(policy.Batch, most);
        if (!HasWork || open.Count >= policy.Window || room < size || Skips?.Invoke(NextFrame) == true)
            return null;

        var call = new Collect(epoch, NextFrame, Math.Min(size, Math.Min(released, request.EndFrame) - NextFrame));
        open.Add(new Batch(callId, call, now));
        NextFrame += call.Count;
        return call;
    }

    public void OnReply(long callId, Message? reply, TimeSpan now)
    {
        if (open.Find(batch => batch.CallId == callId) is { } batch)
            (batch.Reply, batch.Latency) = (reply ?? Ack.No, now - batch.AskedAt);
    }

    public Batch? TryTakeAnswered()
    {
        if (IsEmpty || open[0] is not { Reply: not null } batch)
            return null;
        open.RemoveAt(0);
        allowance = Math.Min(allowance + batch.Call.Count, policy.Batch * policy.Window);
        return batch;
    }

    public sealed class Batch(long callId, Collect call, TimeSpan askedAt)
    {
        public long CallId => callId;

        public Collect Call => call;

        public TimeSpan AskedAt => askedAt;

        public Message? Reply { get; set; }

        public TimeSpan Latency { get; set; }
    }
}
