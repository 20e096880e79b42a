using Earshot.Emulation.Medium;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;
using Earshot.Node;
using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Running;

/// <summary>All of a run's nodes, wherever they run. Each call returns once it has taken effect everywhere.</summary>
internal interface IFleet : IDisposable
{
    /// <summary>The nodes in this process, which include every query node.</summary>
    Region Local { get; }

    /// <summary>Gives a task's members their readings.</summary>
    void Install(TaskId task, int[] roster, Calibration calibration);

    void Switch(int fault, bool on);

    /// <summary>Every node's counters, at the end of the run.</summary>
    IEnumerable<(int Node, Tally Tally)> CollectTallies();
}

/// <summary>Every node in this process.</summary>
internal sealed class LocalFleet : IFleet, IInstruments
{
    private readonly Calibration?[] calibrations;

    public LocalFleet(Site site, RunOptions options)
    {
        calibrations = new Calibration?[site.Tasks.Count];
        var actors = Actors.Shared;
        IClock clock = options.Clock == Clock.Real
            ? new RealClock(actors.System.Scheduler)
            : new VirtualClock(site.Scenario.Network.Latency, site.Policy.Timing.RetryAfter) { Budget = options.EventBudget };
        Local = new Region(actors, clock, site.Seed, site.Scenario.Network, site.Topology, site.Faults) { Tap = options.TapFor(site) };
        var log = new NodeLog(options.Logger, node => site.Layout.Ids[node], task => site.Tasks[task].Name);
        Local.StartNodes(Enumerable.Range(0, site.Layout.Count).Select(node => site.SetupOf(node, this, log)));
    }

    public Region Local { get; }

    public void Install(TaskId task, int[] roster, Calibration calibration) => calibrations[task.Index] = calibration;

    public void Switch(int fault, bool on) => Local.Switch(fault, on);

    public IEnumerable<(int Node, Tally Tally)> CollectTallies() => Local.Tallies;

    public Feed? Open(TaskId task, int node) => calibrations.ElementAtOrDefault(task.Index)?.Open(node);

    public void Dispose()
    {
        Local.Clock.Dispose();
        Local.Dispose();
    }
}
