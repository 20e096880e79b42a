using Earshot.Emulation.Checking;
using Earshot.Emulation.Medium;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Emulation.Running;

/// <summary>Looks after one task's query actor: starts it, sets up its members' sensors, and starts another if its node crashes and returns.</summary>
internal sealed class TaskRun(Site site, int index, IFleet fleet, TaskLog log, CheckerThread checker, Action<TaskRun> onProgress, Action onClosed)
{
    private readonly PlannedTask task = site.Tasks[index];
    private QueryWire? query;
    private int[]? roster;
    private Calibration? calibration;
    private int attempt;
    private int released;
    private int finished;
    private volatile int asked;
    private bool formed;
    private bool writtenOff;
    private bool closed;

    private IClock Clock => fleet.Local.Clock;

    private bool HostIsDown => fleet.Local.StationOf(task.Query)!.IsDown;

    public bool HasReached(int frame) => closed || ((formed || writtenOff) && finished >= frame);

    public void Release(int gate, int credit)
    {
        var end = (int)Math.Min(gate, (long)finished + credit);
        if (query is not null && end > released && (end == gate || end - released >= credit / 2))
            query.Receive(new Release(released = end));
    }

    /// <summary>Frames on their way are lost, not asked for again: two sums of one frame could be subtracted.</summary>
    public void StopIfHostIsDown()
    {
        if (query is null || !HostIsDown)
            return;
        query.Cut();
        (query, formed) = (null, false);
        attempt++;
        LoseUpTo(asked);
    }

    /// <summary>While the query node is down and time alone will not bring it back, frames pass it by.</summary>
    public void StartOrWriteOff(int gate, Func<int, bool> recoversWithTime, CancellationToken cancellation)
    {
        if (closed || query is not null)
            return;
        writtenOff = HostIsDown && !recoversWithTime(task.Query);
        while (writtenOff && finished < gate && !cancellation.IsCancellationRequested)
            LoseUpTo(Math.Min(gate, finished + site.Policy.Batch));
        if (finished >= site.Sensors.Frames)
            Close();
        else if (!HostIsDown)
            Start();
    }

    private void Start()
    {
        var order = new TaskOrder(new TaskId(index), task.Bound, site.Sensors.Frames)
        {
            FirstFrame = finished,
            Interval = task.Spec.Interval,
            Roster = roster,
            Attempt = attempt,
            Choice = site.Compromise?.ChoiceOf(task.Query),
        };
        released = finished;
        query = fleet.Local.StartQuery(task.Query, order, report =>
        {
            if (report is FramesAsked frames)
                asked = frames.EndFrame;
            else
                Clock.Schedule(() => OnReport(order.Attempt, report));
        });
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
            case TaskClosed:
                query = null;
                Close();
                break;
        }

        onProgress(this);
    }

    private void OnTree(TreeFormed tree)
    {
        if (calibration is null || !tree.Roster.AsSpan().SequenceEqual(roster))
        {
            calibration = site.Compromise?.Calibrate(site.Sensors, index, tree.Roster, finished) ?? site.Sensors.Calibrate(index, tree.Roster);
            fleet.Install(new TaskId(index), tree.Roster, calibration);
        }

        (roster, formed) = (tree.Roster, true);
        var (installed, now) = (calibration, Clock.Now);
        checker.Post(() => log.OnTree(tree, installed, now));
        query!.Receive(new Proceed(calibration.Format));
    }

    private void OnBatch(BatchSummed batch)
    {
        checker.Post(() => log.OnBatch(batch));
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
        onClosed();
    }
}
