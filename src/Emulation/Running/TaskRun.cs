using Earshot.Emulation.Checking;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Query;
using Earshot.Radio.Clocks;

namespace Earshot.Emulation.Running;

/// <summary>
/// Manages one task's query actor on behalf of the <see cref="RunController"/>. It starts the actor, sets up the
/// members' sensors whenever a tree has formed, and passes the actor's reports to the <see cref="TaskLog"/>.
/// <para>
/// If the query node goes down, the frames that it had asked for are lost. When the node returns, a new query actor
/// continues from the next frame.
/// </para>
/// </summary>
internal sealed class TaskRun(
    SensorSuite sensors,
    int framesPerBatch,
    Compromise? compromise,
    int index,
    INodeHost host,
    TaskLog log,
    Action<Action> check,
    Action<TaskRun> onProgress,
    Action onClosed
)
{
    private readonly PlannedTask task = log.Task;
    private IQuery? query;
    private int[]? roster;
    private Calibration? calibration;
    private int attempt;
    private int released;
    private int finished;
    private bool formed;
    private bool writtenOff;
    private bool closed;

    private IClock Clock => host.Local.Clock;

    public bool HasReached(int frame) => closed || ((formed || writtenOff) && finished >= frame);

    /// <summary>Lets the query actor ask for more frames, up to the barrier and as far as its credit allows.</summary>
    public void Release(int barrier)
    {
        if (query is null)
            return;
        var end = (int)Math.Min(barrier, (long)finished + query.Credit);
        if (end > released && (end == barrier || end - released >= query.Credit / 2))
            query.Release(released = end);
    }

    /// <summary>
    /// Frames that were already asked for count as lost. They are not asked for again, because an attacker could
    /// subtract two sums of the same frame.
    /// </summary>
    public void StopIfQueryNodeIsDown()
    {
        if (query is null || host.StateOf(task.Query) == NodeState.Up)
            return;
        query.Cut();
        LoseUpTo(query.Asked);
        (query, formed) = (null, false);
        attempt++;
        var forgottenAt = finished;
        check(() => log.Evictions.EndAll(forgottenAt));
    }

    /// <summary>
    /// Starts a query actor if there is none and its node is up. If the node is down and waiting will not bring it
    /// back, the frames up to the barrier count as lost.
    /// </summary>
    public void StartOrWriteOff(int barrier, Func<int, bool> recoversWithTime, CancellationToken cancellation)
    {
        if (closed || query is not null)
            return;
        var state = host.StateOf(task.Query);
        writtenOff = state == NodeState.Abandoned || (state == NodeState.Crashed && !recoversWithTime(task.Query));
        while (writtenOff && finished < barrier && !cancellation.IsCancellationRequested)
            LoseUpTo(Math.Min(barrier, finished + framesPerBatch));
        if (finished >= sensors.Frames)
            Close();
        else if (state == NodeState.Up)
            Start(cancellation);
    }

    public void OnFaultsEnded()
    {
        var frame = Math.Max(finished, query?.Asked ?? 0);
        check(() => log.FaultsEndedAt = frame);
    }

    private void Start(CancellationToken cancellation)
    {
        var request = new TaskRequest(new TaskId(index), task.Bound, sensors.Frames)
        {
            FirstFrame = finished,
            Interval = task.Spec.Interval,
            Roster = roster,
            Attempt = attempt,
            Choice = compromise?.ChoiceOf(index),
            Cancellation = cancellation,
        };
        released = finished;
        query = host.StartQuery(task.Query, request, log.Retention, report => OnReport(request.Attempt, report));
    }

    private void OnReport(int fromAttempt, QueryReport report)
    {
        if (fromAttempt != attempt)
            return;
        switch (report)
        {
            case TreeFormed tree:
                OnTree(tree);
                break;
            case BatchSummed batch:
                OnBatch(batch);
                break;
            case GradedBatch batch:
                check(() => log.OnGraded(batch));
                finished += batch.Frames.Length;
                break;
            case EvictionChanged change:
                check(() => log.Evictions.Note(change));
                break;
            case TaskClosed:
                query = null;
                Close();
                break;
        }

        onProgress(this);
    }

    private void OnTree(TreeFormed tree)
    {
        var installed = tree.Roster.AsSpan().SequenceEqual(roster) ? calibration : null;
        var current = calibration = installed
            ?? compromise?.Calibrate(index, tree.Roster, finished)
            ?? sensors.Calibrate(index, tree.Roster);
        (roster, formed) = (tree.Roster, true);
        var (waiting, now) = (query!, Clock.Now);
        check(() => log.OnTree(tree, current, now));
        if (installed is null)
            host.Install(new TaskId(index), tree.Roster, current, () => waiting.Proceed(current.Format));
        else
            waiting.Proceed(current.Format);
    }

    private void OnBatch(BatchSummed batch)
    {
        check(() => log.OnBatch(batch));
        finished += batch.Frames.Length;
    }

    private void LoseUpTo(int end)
    {
        if (end > finished)
            OnBatch(new BatchSummed([], new FrameSum?[end - finished], TimeSpan.Zero));
    }

    private void Close()
    {
        closed = true;
        log.OnClosed(Clock.Now);
        host.Local.Meter?.For(new TaskId(index)).End();
        onClosed();
    }
}
