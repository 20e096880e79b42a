using Akka.Cluster;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Running;
using Earshot.Node.Setup;
using Earshot.Query;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// The query actors that run in workers: passes their commands and reports on, and knows which regions have no worker.
/// All its work is done on the run's own thread.
/// </summary>
/// <param name="patience">How long a lost worker's tasks wait for another.</param>
internal sealed class RemoteQueries(
    NetworkPolicy policy,
    Placement placement,
    WorkerPoolClient pool,
    SpentFrameLedger ledger,
    IClock clock,
    TimeSpan patience
)
{
    private readonly Dictionary<int, RemoteQuery> running = [];
    private readonly Dictionary<int, Vacancy> vacancies = [];
    private readonly Dictionary<UniqueAddress, Vacancy> left = [];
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

    /// <summary>The tasks that a lost worker left unfinished, and whether no other took them up in time.</summary>
    public (int[] Tasks, bool Abandoned) LeftBy(UniqueAddress worker) =>
        left.TryGetValue(worker, out var vacancy) ? (vacancy.Tasks, vacancy.Abandoned) : ([], false);

    public IQuery Start(StartQuery start, Action<QueryReport> onReport)
    {
        var region = placement.RegionOf(start.Node);
        pool.Send(region, start);
        return running[start.Task] = new RemoteQuery(start, policy, command => Send(region, command), onReport);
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
            running.Remove(command.Task);
        else if (running.TryGetValue(command.Task, out var query))
            ledger.NoteAsked(command.Task, query.Asked);
        pool.Send(region, command);
    }

    private void Vacate(int region, UniqueAddress worker)
    {
        var stopped = running.Values.Where(query =>
            placement.RegionOf(query.Start.Node) == region && query.HasFramesLeft
        );
        var vacancy = new Vacancy([.. stopped.Select(query => query.Start.Task).Order()]);
        vacancies[region] = left[worker] = vacancy;
        clock.Schedule(GiveUp, patience);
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
        // A query actor that has been stopped may have had more to say.
        if (!running.TryGetValue(sent.Task, out var query) || query.Start.Attempt != sent.Attempt)
            return true;
        var report = sent.ToReport();
        if (placement.RegionOf(query.Start.Node) != region || !query.TryTake(report))
            return false;
        if (report is TaskClosed)
            running.Remove(sent.Task);
        return true;
    }

    private sealed class Vacancy(int[] tasks)
    {
        public int[] Tasks => tasks;

        public bool Abandoned { get; set; }
    }
}
