using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Working;

/// <summary>
/// Makes the <see cref="WorkerReport"/> that answers each of the coordinator's polls. Every report arrives exactly
/// once, so each holds only what has changed since the one before.
/// </summary>
/// <param name="now">The cluster's time.</param>
internal sealed class Reporter(int uid, Func<TimeSpan> now)
{
    private readonly Dictionary<(int Node, int Task), CounterReport> reported = [];

    public PacketRecorder? Recorder { get; set; }

    public WorkerReport Next(IEnumerable<CounterReport> counters)
    {
        var (packets, until) = Recorder?.Take() ?? ([], now());
        CounterReport[] changed =
        [
            .. counters.Where(report => report != reported.GetValueOrDefault((report.Node, report.Task))),
        ];
        foreach (var report in changed)
            reported[(report.Node, report.Task)] = report;
        return new WorkerReport(uid, until, changed, packets);
    }
}
