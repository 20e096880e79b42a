using Earshot.Node.Messages;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Energy;

/// <summary>
/// Measures the radios' use of time over a run, for the energy figures. It has no effect on the network.
/// </summary>
internal sealed class RadioMeter(Medium medium, int nodeCount, TimeSpan? sleepGuard)
{
    private readonly Dictionary<TaskId, TaskMeter> tasks = [];

    // For each node, how long the network slept while that node was down. A crash subtracts the network's sleep so far
    // and the restart adds it back, so while the node is down its entry is short by the network's total.
    private readonly TimeSpan[] missedSleep = new TimeSpan[nodeCount];
    private readonly bool[] isDown = new bool[nodeCount];
    private Snapshot? summingStarted;
    private Snapshot? summingEnded;

    public DutyCycle Duty { get; } = new(medium.Clock, sleepGuard);

    public TaskMeter For(TaskId task) =>
        tasks.TryGetValue(task, out var meter) ? meter : tasks[task] = new(medium.Clock, Duty, TimesOf, OnPhase);

    public void OnSwitch(int node, bool on)
    {
        isDown[node] = !on;
        missedSleep[node] += on ? Duty.Asleep : -Duty.Asleep;
    }

    /// <summary>
    /// How long a node sent and received, and how long the network was awake, from the first request for readings by
    /// any task until all tasks had finished summing. Null if no readings were asked for.
    /// </summary>
    public (TimeSpan Sending, TimeSpan Receiving, TimeSpan Awake)? WhileSumming(int node) =>
        (summingStarted, summingEnded) is ({ } from, { } to)
            ? (
                to.Nodes[node].Sending - from.Nodes[node].Sending,
                to.Nodes[node].Receiving - from.Nodes[node].Receiving,
                to.Awake - from.Awake
            )
            : null;

    private RadioTimes TimesOf(int node)
    {
        var times = medium[node].TimesUpTo(medium.Clock.Now);
        var asleep = (isDown[node] ? TimeSpan.Zero : Duty.Asleep) - missedSleep[node];
        return times with { Listening = times.Listening - asleep, Asleep = asleep };
    }

    private void OnPhase(TaskMeter task)
    {
        if (task.Asked.Count > 0)
            summingStarted ??= Take();
        if (task.HasSummed && summingStarted is not null && tasks.Values.All(other => other.HasSummed))
            summingEnded = Take();
    }

    private Snapshot Take() => new([.. Enumerable.Range(0, nodeCount).Select(TimesOf)], Duty.Awake);

    private sealed record Snapshot(RadioTimes[] Nodes, TimeSpan Awake);
}
