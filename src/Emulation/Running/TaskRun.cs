using Earshot.Emulation.Checking;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Query;
using Earshot.Radio.Clocks;

namespace Earshot.Emulation.Running;

/// <summary>
/// Manages one task's query actors on behalf of the <see cref="RunController"/>. It starts them, sets up the members'
/// sensors whenever a tree has formed, and passes the actors' reports to the <see cref="TaskLog"/>.
/// <para>
/// If the query node goes down, the frames that it had asked for are lost. When the node returns, a new query actor
/// continues from the next frame.
/// </para>
/// <para>
/// A group also has a <see cref="Standby"/>. When that reports silence, its node gets a query actor too, whether or not
/// the first still runs. The two settle by messages which of them stays. Until then, a <see cref="FrameMerger"/> makes
/// one result of their sums.
/// </para>
/// </summary>
internal sealed class TaskRun
{
    // Two query actors stand for nodes whose clocks agree on which frame is due, so neither may run far ahead.
    private const int LeadOverAnotherQuery = 2;

    private readonly SensorSuite sensors;
    private readonly int framesPerBatch;
    private readonly Compromise? compromise;
    private readonly int index;
    private readonly INodeHost host;
    private readonly TaskLog log;
    private readonly Action<Action> check;
    private readonly CancellationToken cancellation;
    private readonly FrameMerger merger;
    private readonly Standby standby;
    private readonly List<RunningQuery> queries = [];
    private int[]? roster;
    private Calibration? calibration;
    private int attempts;
    private int askedByStopped;
    private bool writtenOff;
    private bool closed;

    public TaskRun(
        SensorSuite sensors,
        int framesPerBatch,
        Compromise? compromise,
        int index,
        INodeHost host,
        TaskLog log,
        Action<Action> check,
        CancellationToken cancellation
    )
    {
        (this.sensors, this.framesPerBatch, this.compromise, this.index) = (sensors, framesPerBatch, compromise, index);
        (this.host, this.log, this.check, this.cancellation) = (host, log, check, cancellation);
        merger = new FrameMerger(OnBatch, (one, other) => check(() => log.OnTwoSums(one, other)));
        standby = new Standby(
            Task.Standbys,
            host,
            RunsQuery,
            (node, onReport) => host.StartQuery(node, RequestFor(QueryRole.Standby), default, onReport),
            TakeOver
        );
    }

    /// <summary>Is called after each report of a query actor.</summary>
    public required Action<TaskRun> OnProgress { get; init; }

    /// <summary>
    /// Is called when a query actor has stopped by itself and left none, so that one may have to be started.
    /// </summary>
    public required Action OnVacant { get; init; }

    public required Action OnClosed { get; init; }

    private PlannedTask Task => log.Task;

    private IClock Clock => host.Local.Clock;

    /// <summary>The first frame that no query actor can have asked for.</summary>
    private int Unasked =>
        queries.Select(query => query.Actor.Asked).Append(askedByStopped).Append(merger.Finished).Max();

    /// <summary>The first frame that a query actor may still report.</summary>
    private int Unsettled => queries.Count == 0 ? askedByStopped : queries.Min(query => query.Reported);

    public bool HasReached(int frame) =>
        closed
        || (merger.Finished >= frame && (queries.Count == 0 ? writtenOff : queries.TrueForAll(query => query.HasTree)));

    /// <summary>Lets each query actor ask for more frames, up to the barrier and as far as its credit allows.</summary>
    public void Release(int barrier)
    {
        foreach (var query in queries)
        {
            var credit = queries.Count > 1 ? LeadOverAnotherQuery : query.Actor.Credit;
            var end = (int)Math.Min(barrier, (long)merger.Finished + credit);
            if (end != query.Released && (end == barrier || Math.Abs(end - query.Released) >= credit / 2))
                query.Actor.Release(query.Released = end);
        }
    }

    public void StopQueriesOnNodesThatAreDown()
    {
        foreach (var query in queries.FindAll(query => host.StateOf(query.Node) != NodeState.Up))
            Stop(query);
    }

    /// <summary>
    /// Starts a query actor on the query node if that is up and has none. If no node runs one or stands by, and waiting
    /// will not change that, the frames up to the barrier count as lost.
    /// </summary>
    public void StartOrWriteOff(int barrier, Func<int, bool> recoversWithTime)
    {
        if (closed)
            return;
        standby.FollowNode();
        writtenOff = queries.Count == 0 && IsGone(Task.Query) && (standby.Node is not { } other || IsGone(other));
        while (writtenOff && merger.Finished < barrier && !cancellation.IsCancellationRequested)
            merger.Settle(Math.Min(barrier, merger.Finished + framesPerBatch));
        if (merger.Finished >= sensors.Frames && queries.Count == 0)
            Close();
        else if (host.StateOf(Task.Query) == NodeState.Up && !RunsQuery(Task.Query) && Unasked < sensors.Frames)
            Start(Task.Query, Task.Group is null ? QueryRole.Sole : QueryRole.Planned);

        bool IsGone(int node) =>
            host.StateOf(node) is var state
            && (state == NodeState.Abandoned || (state == NodeState.Crashed && !recoversWithTime(node)));
    }

    public void OnFaultsEnded()
    {
        var frame = Unasked;
        check(() => log.FaultsEndedAt = frame);
    }

    private bool RunsQuery(int node) => queries.Exists(query => query.Node == node);

    private void TakeOver(int node)
    {
        if (Unasked is var frame && frame >= sensors.Frames)
            return;
        check(() => log.OnTakeover(node, frame));
        Start(node, QueryRole.Replacement);
        OnProgress(this);
    }

    private TaskRequest RequestFor(QueryRole role) =>
        new(new TaskId(index), Task.Bound, sensors.Frames)
        {
            FirstFrame = Unasked,
            Interval = Task.Spec.Interval,
            Roster = role is QueryRole.Sole or QueryRole.Planned ? roster : null,
            Attempt = attempts++,
            Role = role,
            RelayHops = role == QueryRole.Replacement ? Task.RelayHops.FromAnyMember : Task.RelayHops.FromQueryNode,
            Choice = role is QueryRole.Sole or QueryRole.Planned ? compromise?.ChoiceOf(index) : null,
            Cancellation = cancellation,
        };

    private void Start(int node, QueryRole role)
    {
        var request = RequestFor(role);
        var query = new RunningQuery(node) { Reported = request.FirstFrame, Released = request.FirstFrame };
        query.Actor = host.StartQuery(node, request, log.Retention, report => OnReport(query, report));
        queries.Add(query);
    }

    /// <summary>
    /// Frames that the actor had asked for count as lost. They are not asked for again, because an attacker could
    /// subtract two sums of the same frame.
    /// </summary>
    private void Stop(RunningQuery query)
    {
        query.Actor.Cut();
        Remove(query, query.Actor.Asked);
        var forgottenAt = merger.Finished;
        check(() => log.Evictions.EndAll(forgottenAt));
    }

    private void Remove(RunningQuery query, int asked)
    {
        queries.Remove(query);
        askedByStopped = Math.Max(askedByStopped, Math.Max(asked, query.Reported));
        merger.Settle(Unsettled);
    }

    private void OnReport(RunningQuery query, QueryReport report)
    {
        if (!queries.Contains(query))
            return;
        switch (report)
        {
            case TreeFormed tree:
                OnTree(query, tree);
                break;
            case BatchSummed or GradedBatch:
                var first = query.Reported;
                query.Reported += FrameMerger.FramesIn(report);
                merger.Add(first, report, Unsettled);
                break;
            case EvictionChanged change:
                check(() => log.Evictions.Note(change));
                break;
            case GaveWay:
                Stop(query);
                break;
            case TaskClosed:
                Remove(query, sensors.Frames);
                break;
        }

        if (queries.Count == 0 && merger.Finished >= sensors.Frames)
            Close();
        else if (queries.Count == 0)
            OnVacant();
        OnProgress(this);
    }

    private void OnBatch(QueryReport batch)
    {
        var now = Clock.Now;
        check(() => log.OnBatch(batch, now));
    }

    private void OnTree(RunningQuery query, TreeFormed tree)
    {
        var installed = tree.Roster.AsSpan().SequenceEqual(roster) ? calibration : null;
        var current = calibration = installed
            ?? compromise?.Calibrate(index, tree.Roster, merger.Finished)
            ?? sensors.Calibrate(index, tree.Roster);
        (roster, query.HasTree) = (tree.Roster, true);
        var now = Clock.Now;
        check(() => log.OnTree(tree, current, now));
        standby.AppointIfVacant(tree.Entries);
        if (installed is null)
            host.Install(new TaskId(index), tree.Roster, current, () => query.Actor.Proceed(current.Format));
        else
            query.Actor.Proceed(current.Format);
    }

    private void Close()
    {
        closed = true;
        standby.Stop();
        log.OnClosed(Clock.Now);
        host.Local.Meter?.For(new TaskId(index)).End();
        OnClosed();
    }

    /// <summary>One query actor, and how far it has got.</summary>
    private sealed class RunningQuery(int node)
    {
        public int Node => node;

        public IQuery Actor { get; set; } = null!;

        public bool HasTree { get; set; }

        /// <summary>The frames before this one have been reported, or came before its first.</summary>
        public int Reported { get; set; }

        public int Released { get; set; }
    }
}
