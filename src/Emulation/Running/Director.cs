using Earshot.Emulation.Checking;
using Earshot.Emulation.Sites;

namespace Earshot.Emulation.Running;

/// <summary>
/// The experimenter: starts the tasks, switches the faults and lets frames through. A fault that
/// names a frame strikes when every task has finished the frames before it and started none after.
/// </summary>
internal sealed class Director
{
    // Bounds the frames that wait to be reported when the network outruns this thread.
    private const int Credit = 4096;

    private readonly Site site;
    private readonly IFleet fleet;
    private readonly FaultSchedule faults;
    private readonly TaskRun[] tasks;
    private readonly CancellationToken cancellation;
    private int gate;
    private int closed;
    private bool advancing;

    public Director(Site site, IFleet fleet, IReadOnlyList<TaskLog> logs, CheckerThread checker, CancellationToken cancellation)
    {
        (this.site, this.fleet, this.cancellation) = (site, fleet, cancellation);
        faults = new FaultSchedule(site.Faults, site.Sensors.Frames, OnSwitch);
        tasks = [.. logs.Select((log, i) => new TaskRun(site, i, fleet, log, checker, OnProgress, () => closed++))];
    }

    public bool Finished => closed == tasks.Length;

    public void Run()
    {
        advancing = true;
        faults.Start(fleet.Local.Clock);
        advancing = false;
        Advance();
        fleet.Local.Clock.Run(() => Finished, cancellation);
        fleet.Local.Silence();
    }

    private void OnSwitch(int fault, bool on)
    {
        fleet.Switch(fault, on);
        foreach (var task in tasks)
            task.StopIfHostIsDown();
        Advance();
    }

    private void OnProgress(TaskRun task)
    {
        if (faults.NextGate is not null && task.HasReached(gate))
            Advance();
        else
            task.Release(gate, Credit);
    }

    private void Advance()
    {
        if (advancing)
            return;
        advancing = true;
        while (true)
        {
            gate = faults.NextGate ?? site.Sensors.Frames;
            foreach (var task in tasks)
                task.StartOrWriteOff(gate, faults.RecoversWithTime, cancellation);
            if (faults.NextGate is null || !tasks.All(task => task.HasReached(gate)))
                break;
            faults.PassGate();
        }

        foreach (var task in tasks)
            task.Release(gate, Credit);
        advancing = false;
    }
}
