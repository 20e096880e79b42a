using Earshot.Emulation.Cluster.Wire;
using Earshot.Emulation.Medium;
using Earshot.Emulation.Running;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;
using Earshot.Node;
using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Cluster.Coordinating;

/// <summary>The pinned nodes in this process, and the rest in workers.</summary>
internal sealed class ClusterFleet : IFleet, IInstruments
{
    private static readonly TimeSpan PatienceOnceCancelled = TimeSpan.FromSeconds(2);

    private readonly Calibration?[] calibrations;
    private readonly Crew crew;
    private readonly Briefing briefing;
    private readonly CancellationToken cancellation;

    public ClusterFleet(Site site, Actors actors, Border border, Crew crew, Briefing briefing, RunOptions options, CancellationToken cancellation)
    {
        (this.crew, this.briefing, this.cancellation, calibrations) = (crew, briefing, cancellation, new Calibration?[site.Tasks.Count]);
        Local = new Region(actors, new RealClock(actors.System.Scheduler), site.Seed, site.Scenario.Network, site.Topology, site.Faults) { Elsewhere = border.Send };
        var log = new NodeLog(options.Logger, node => site.Layout.Ids[node], task => site.Tasks[task].Name);
        Local.StartNodes(site.Pinned.Distinct().Select(node => site.SetupOf(node, this, log)));
        border.Inside = Local;
    }

    public Region Local { get; }

    public void Install(TaskId task, int[] roster, Calibration calibration)
    {
        calibrations[task.Index] = calibration;
        Await(crew.Tell(task, stands: true, region => briefing.Sensors(region, task.Index, roster, calibration)));
    }

    public void Switch(int fault, bool on)
    {
        Local.Switch(fault, on);
        Await(crew.Tell(fault, stands: on, _ => [new SwitchFault(fault, on)]));
    }

    public IEnumerable<(int Node, Tally Tally)> CollectTallies()
    {
        var reports = crew.Tell(nameof(Report), stands: false, _ => [new Report()]);
        var receipts = Await(reports) || reports.Wait(PatienceOnceCancelled, CancellationToken.None) ? reports.Result : [];
        return Local.Tallies.Concat(receipts.SelectMany(receipt => receipt?.Tallies ?? []).Where(entry => entry.Node < Local.NodeCount));
    }

    public Feed? Open(TaskId task, int node) => calibrations.ElementAtOrDefault(task.Index)?.Open(node);

    public void Dispose()
    {
        Local.Clock.Dispose();
        Local.Dispose();
    }

    /// <summary>False if the run was cancelled first.</summary>
    private bool Await(Task orders)
    {
        try
        {
            orders.WaitAsync(cancellation).GetAwaiter().GetResult();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
