using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Node.Formats;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Cluster.Coordinating;

/// <summary>The coordinator's end of a query actor that runs, and is checked, in a worker.</summary>
internal sealed class RemoteQuery(
    StartQuery start,
    NetworkPolicy policy,
    Action<QueryCommand> send,
    Action<QueryReport> onReport
) : IQuery
{
    private static readonly TimeSpan LongestLead = TimeSpan.FromSeconds(1);

    private int reported = start.FirstFrame;
    private int released = start.FirstFrame;
    private int? readings;
    private int tallies;

    public StartQuery Start => start;

    /// <summary>The frames before this one have been reported.</summary>
    public int Reported => reported;

    public bool HasFramesLeft => reported < start.EndFrame;

    /// <summary>
    /// A lost worker cannot say how far it got, so every frame that it was free to ask for counts. It can ask for none
    /// until it is told to proceed.
    /// </summary>
    public int Asked => readings is null ? start.FirstFrame : released;

    /// <summary>Two windows, so that one is on its way while the other is reported. Less if it is paced.</summary>
    public int Credit =>
        (int)
            Math.Clamp(
                Math.Ceiling(LongestLead / start.Interval),
                Math.Max(2, policy.Window),
                2.0 * policy.Window * policy.Batch
            );

    public void Release(int endFrame)
    {
        released = Math.Max(released, endFrame);
        send(new ReleaseFrames(start.Task, start.Attempt, endFrame));
    }

    public void Proceed(FrameFormat format)
    {
        (readings, tallies) = (format.TotalsPerFrame(), format.TalliesPerFrame());
        send(new ProceedQuery(start.Task, start.Attempt));
    }

    public void Cut() => send(new StopQuery(start.Task, start.Attempt));

    /// <summary>False, with nothing passed on, for a report that this query actor cannot have made.</summary>
    public bool TryTake(QueryReport report)
    {
        if (!Fits(report))
            return false;
        reported += (report as GradedBatch)?.Frames.Length ?? 0;
        onReport(report);
        return true;
    }

    private bool Fits(QueryReport report) =>
        report switch
        {
            _ when start.Role == QueryRole.Standby => report is QueryNodeSilent,
            QueryNodeSilent => false,
            GaveWay => start.Role == QueryRole.Replacement,
            TreeFormed tree => tree.Roster.All(IsNode)
                && tree.Entries.All(entry => IsNode(entry.Node) && entry.Parent < policy.NodeCount)
                && tree.Entries.DistinctBy(entry => entry.Node).Count() == tree.Entries.Length,
            GradedBatch batch => readings is not null
                && batch.Frames.Length <= Asked - reported
                && batch.Contributors.All(IsNode)
                && batch.Frames.All(Fits),
            EvictionChanged change => IsNode(change.Node),
            _ => !HasFramesLeft,
        };

    private bool Fits(GradedFrame frame) =>
        frame.Status is >= FrameStatus.Decoded and <= FrameStatus.Withheld
        && Fits(frame.Sum)
        && Fits(frame.Truth)
        && (
            frame.Word is { } word
                ? IsWord(word.Received) && IsWord(word.Truth)
                : !(start.Retention.Words && frame.Status == FrameStatus.Undecodable)
        );

    private bool Fits(FrameValues? values) =>
        values is null
        || (values.Totals?.Length == readings && values.Counts?.Length == readings && values.Tallies.Length == tallies);

    private bool IsWord(int[]? word) =>
        word?.Length == policy.Code.N && !word.AsSpan().ContainsAnyExceptInRange(0, policy.Code.Field.Prime - 1);

    private bool IsNode(int node) => (uint)node < policy.NodeCount;
}
