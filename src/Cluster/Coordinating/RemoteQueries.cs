using Akka.Cluster;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Running;
using Earshot.Node.Setup;
using Earshot.Query;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// The coordinator's view of the query actors that run in workers, and of which regions have no worker.
/// </summary>
/// <remarks>
/// <para>
/// <see cref="ClusterNodeHost"/> starts query actors through this class, and asks it whether a region's nodes are up.
/// It subscribes to the <see cref="WorkerPool"/>, hands each task report to the <see cref="RemoteQuery"/> that it is
/// for, and expels a worker whose report is impossible.
/// </para>
/// <para>
/// When a worker is lost, the tasks of its region wait for another worker. If none comes in time, the region counts as
/// abandoned, and the run goes on without it. All of this happens on the run's own thread.
/// </para>
/// </remarks>
/// <param name="takeoverTimeout">How long a lost worker's tasks wait for another worker to take the region.</param>
internal sealed class RemoteQueries(
    NetworkPolicy policy,
    Placement placement,
    WorkerPoolClient pool,
    SpentFrameLedger ledger,
    IClock clock,
    TimeSpan takeoverTimeout
)
{
    private readonly Dictionary<(int Task, int Attempt), RemoteQuery> running = [];
    private readonly Dictionary<int, Vacancy> vacancies = [];
    private readonly Dictionary<UniqueAddress, (int Task, int Reported)[]> left = [];
    private readonly HashSet<UniqueAddress> expelled = [];
    private Action? onChanged;

    public void Watch(Action onRegionsChanged)
    {
        onChanged = onRegionsChanged;
        pool.Subscribe(change => clock.Schedule(() => OnEvent(change)));
    }

    public NodeState StateOf(int region) =>
        vacancies.GetValueOrDefault(region) switch
        {
            null => NodeState.Up,
            { Abandoned: true } => NodeState.Abandoned,
            _ => NodeState.Awaited,
        };

    /// <summary>
    /// The tasks that a lost worker left unfinished, each with the first frame that it had not reported.
    /// </summary>
    public (int Task, int Reported)[] LeftBy(UniqueAddress worker) => left.GetValueOrDefault(worker, []);

    public IQuery Start(StartQuery start, Action<QueryReport> onReport)
    {
        var region = placement.RegionOf(start.Node);
        pool.Send(region, start);
        return running[(start.Task, start.Attempt)] = new RemoteQuery(
            start,
            policy,
            command => Send(region, command),
            onReport
        );
    }

    private void OnEvent(PoolEvent change)
    {
        switch (change)
        {
            case RegionAssigned:
                vacancies.Remove(change.Region);
                onChanged!();
                break;
            case RegionLost(var region, var worker):
                Vacate(region, worker);
                break;

            // Reports do not number their frames, so after one bad report the worker's later ones cannot be placed.
            case TaskReportsArrived(var region, var worker, var reports) when !expelled.Contains(worker):
                if (!TryTake(region, reports))
                {
                    expelled.Add(worker);
                    pool.Expel(worker);
                }

                break;
        }
    }

    private void Send(int region, QueryCommand command)
    {
        if (command is StopQuery)
            running.Remove((command.Task, command.Attempt));
        else if (running.TryGetValue((command.Task, command.Attempt), out var query))
            ledger.NoteAsked(command.Task, query.Asked);
        pool.Send(region, command);
    }

    private void Vacate(int region, UniqueAddress worker)
    {
        var stopped = running.Values.Where(query =>
            placement.RegionOf(query.Start.Node) == region
            && query is { HasFramesLeft: true, Start.Role: not QueryRole.Standby }
        );
        left[worker] =
        [
            .. stopped.Select(query => (query.Start.Task, query.Reported)).Order().DistinctBy(one => one.Task),
        ];
        var vacancy = vacancies[region] = new Vacancy();
        clock.Schedule(GiveUp, takeoverTimeout);
        onChanged!();

        void GiveUp()
        {
            vacancy.Abandoned = vacancies.GetValueOrDefault(region) == vacancy;
            onChanged!();
        }
    }

    private bool TryTake(int region, ReadOnlyMemory<byte> encoded) =>
        WireCodec.TryReadAll<TaskReport>(encoded, out var reports) && reports.All(report => TryTake(region, report));

    private bool TryTake(int region, TaskReport sent)
    {
        // Reports from a query actor that has since been stopped may still be in flight. They are ignored.
        if (!running.TryGetValue((sent.Task, sent.Attempt), out var query))
            return true;
        var report = sent.ToReport();
        if (placement.RegionOf(query.Start.Node) != region || !query.TryTake(report))
            return false;
        if (report is TaskClosed)
            running.Remove((sent.Task, sent.Attempt));
        return true;
    }

    /// <summary>A period in which a region has no worker.</summary>
    private sealed class Vacancy
    {
        public bool Abandoned { get; set; }
    }
}
