using Earshot.Emulation.Checking;
using Earshot.Emulation.Sensors;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Running;

/// <summary>
/// Drives a run: it starts a <see cref="TaskRun"/> for each task, switches the faults on and off, and tells each query
/// actor how many frames it may ask for.
/// <para>
/// A fault that names a frame must strike at exactly that frame in every task. So that frame is a barrier: the
/// controller holds each task there until all have reached it, switches the fault, and then lets them go on.
/// </para>
/// <para>
/// <see cref="NetworkRun"/> creates the controller. Whoever moves the clock calls <see cref="Start"/>, and then runs
/// the clock until <see cref="Finished"/> is true.
/// </para>
/// </summary>
internal sealed class RunController
{
    private readonly int frames;
    private readonly INodeHost host;
    private readonly FaultSchedule faults;
    private readonly TaskRun[] tasks;
    private int barrier;
    private int closed;
    private int lastBehind;
    private bool advancing;
    private bool awaitsRestarts = true;

    public RunController(
        IReadOnlyList<PlannedFault> plannedFaults,
        SensorSuite sensors,
        int framesPerBatch,
        Compromise? compromise,
        INodeHost host,
        IReadOnlyList<TaskLog> logs,
        Action<Action> check,
        CancellationToken cancellation
    )
    {
        (frames, this.host) = (sensors.Frames, host);
        faults = new FaultSchedule(plannedFaults, frames, OnSwitch);
        tasks =
        [
            .. logs.Select(
                (log, i) =>
                    new TaskRun(sensors, framesPerBatch, compromise, i, host, log, check, cancellation)
                    {
                        OnProgress = OnProgress,
                        OnVacant = Advance,
                        OnClosed = () => closed++,
                    }
            ),
        ];
    }

    public bool Finished => closed == tasks.Length;

    public void Start()
    {
        host.Watch(OnNodesChanged);
        advancing = true;
        faults.Start(host.Local.Clock);
        advancing = false;
        Advance();
    }

    /// <summary>Must be called whenever a node goes down or comes back.</summary>
    public void OnNodesChanged()
    {
        foreach (var task in tasks)
            task.StopQueriesOnNodesThatAreDown();
        Advance();
    }

    /// <summary>Stops waiting for query nodes that are down, so that their tasks end with their frames lost.</summary>
    public void GiveUpOnCrashedNodes()
    {
        awaitsRestarts = false;
        Advance();
    }

    private void OnSwitch(int fault, bool on)
    {
        host.Switch(fault, on);
        foreach (var task in faults.AreAllOver ? tasks : [])
            task.OnFaultsEnded();
        OnNodesChanged();
    }

    private void OnProgress(TaskRun task)
    {
        if (faults.NextBarrier is not null && task.HasReached(barrier) && !IsAnyBehind())
            Advance();
        else
            task.Release(barrier);
    }

    /// <summary>
    /// Whether a task has yet to reach the barrier. The search goes on from the last such task, so that thousands of
    /// groups that arrive one by one do not each cause a look at all the others.
    /// </summary>
    private bool IsAnyBehind()
    {
        for (var seen = 0; seen < tasks.Length; seen++, lastBehind = (lastBehind + 1) % tasks.Length)
        {
            if (!tasks[lastBehind].HasReached(barrier))
                return true;
        }
        return false;
    }

    private void Advance()
    {
        if (advancing)
            return;
        advancing = true;
        while (true)
        {
            barrier = faults.NextBarrier ?? frames;
            foreach (var task in tasks)
                task.StartOrWriteOff(barrier, node => awaitsRestarts && faults.RecoversWithTime(node));
            if (faults.NextBarrier is null || !tasks.All(task => task.HasReached(barrier)))
                break;
            faults.PassBarrier();
        }

        foreach (var task in tasks)
            task.Release(barrier);
        advancing = false;
    }
}
