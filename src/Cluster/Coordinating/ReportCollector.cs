using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation;
using Earshot.Emulation.Layouts;
using Earshot.Radio;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Polls the workers for their nodes' traffic counters and recorded packets throughout a run, so that little is missing
/// if a worker is lost.
/// </summary>
/// <remarks>
/// <see cref="ClusterNodeHost"/> starts it before the run and finishes it afterwards. Packets go to a
/// <see cref="TraceMerger"/>, which writes them out in order of time. The work is done on the run's own thread, so if
/// the trace is slow to write, the run slows down and packets do not pile up in memory.
/// </remarks>
/// <param name="now">The cluster's time.</param>
/// <param name="onDropped">Is called for each reported packet that cannot belong to this run.</param>
internal sealed class ReportCollector(
    Layout layout,
    IReadOnlyList<PlannedTask> tasks,
    int regions,
    Region local,
    WorkerPoolClient pool,
    Func<TimeSpan> now,
    Action onDropped
)
{
    // The pause between polls is this many times as long as the last poll took, within the limits below. Reporting
    // therefore takes about a tenth of the run's time at most.
    private const int PauseFactor = 10;

    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TimeoutOnceCancelled = TimeSpan.FromMilliseconds(750);

    private readonly Dictionary<(int Uid, int Node, int Task), CounterReport> counters = [];
    private readonly List<Task<CommandAck?>> awaited = [];
    private TraceMerger? trace;
    private TimeSpan asked;

    /// <summary>Starts polling. Call it before any node sends a packet.</summary>
    /// <returns>A task that completes once the workers are recording the packets that the options ask for.</returns>
    public Task Start(RunOptions options)
    {
        local.Clock.Schedule(Poll, ShortestPause);
        if (options.TapFor(layout, tasks) is not { } tap)
            return Task.CompletedTask;
        trace = new TraceMerger(tap, now, now() - local.Clock.Now);
        local.Tap = trace.AddOwn;
        var record = new RecordPackets(options.TapsAll, [.. options.Replays.Select(replay => replay.Capacity)]);
        return pool.Broadcast(nameof(RecordPackets), replay: true, _ => [record]);
    }

    /// <summary>Takes the last reports, and gives each node's counters over all the workers that ran it.</summary>
    public IEnumerable<CounterReport> Finish(CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource();
        using var onCancelled = cancellation.Register(() => deadline.CancelAfter(TimeoutOnceCancelled));
        do
        {
            Ask()
                .WaitAsync(deadline.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
                .GetAwaiter()
                .GetResult();
        } while (!TakeAnswers() && !deadline.IsCancellationRequested);

        trace?.Release(TimeSpan.MaxValue);
        return counters
            .Values.Where(report => report.Node < local.NodeCount)
            .GroupBy(report => (report.Node, report.Task), (_, reports) => reports.Aggregate((a, b) => a.Plus(b)));
    }

    private void Poll() =>
        _ = Ask()
            .ContinueWith(
                _ =>
                    local.Clock.Schedule(() => local.Clock.Schedule(Poll, TakeAnswers() ? NextPause() : TimeSpan.Zero)),
                TaskScheduler.Default
            );

    private TimeSpan NextPause() =>
        new(Math.Clamp(((now() - asked) * PauseFactor).Ticks, ShortestPause.Ticks, LongestPause.Ticks));

    private Task Ask()
    {
        asked = now();

        // Each worker is asked separately, so that an interrupted run can use the answers of all but a frozen one.
        awaited.AddRange(Enumerable.Range(1, regions).Select(region => pool.Ask(region, new SendReport())));
        return Task.WhenAll(awaited.Cast<Task>());
    }

    /// <summary>
    /// Takes in the answers that have come. Returns whether every worker has now reported everything that happened
    /// before it was last asked.
    /// </summary>
    private bool TakeAnswers()
    {
        var answered = awaited.FindAll(ack => ack.IsCompleted);
        var until = answered.Count == awaited.Count ? asked : TimeSpan.Zero;
        awaited.RemoveAll(answered.Contains);
        foreach (var report in answered.Select(ack => ack.Result?.Report).OfType<WorkerReport>())
        {
            Take(report);
            until = report.Until < until ? report.Until : until;
        }

        trace?.Release(until);
        return until == asked;
    }

    private void Take(WorkerReport report)
    {
        foreach (var entry in report.Counters)
            counters[(report.Uid, entry.Node, entry.Task)] = entry;
        foreach (var packet in report.Packets)
        {
            if (trace is not null && packet.ToTransmission(local.NodeCount, tasks.Count) is { } sent)
                trace.Add(sent);
            else
                onDropped();
        }
    }
}
