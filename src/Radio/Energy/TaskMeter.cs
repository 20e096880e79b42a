using Earshot.Node.Messages;
using Earshot.Radio.Clocks;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Energy;

/// <summary>
/// Measures one task's use of the radios and how long it takes. <see cref="QueryLink"/> shows it the query actor's
/// calls and their replies, from which it tells when the task is waiting for the network.
/// </summary>
internal sealed class TaskMeter(IClock clock, DutyCycle duty, Func<int, RadioTimes> timesOf, Action<TaskMeter> onPhase)
{
    private readonly Dictionary<int, NodeTally> tallies = [];
    private readonly HashSet<long> openCalls = [];
    private readonly List<TimeSpan> asked = [];
    private TimeSpan waitingSince;

    /// <summary>When each batch was asked for.</summary>
    public IReadOnlyList<TimeSpan> Asked => asked;

    public bool HasSummed { get; private set; }

    /// <summary>
    /// How long the query actor waited for its sums. This includes repairs of the tree, but not pauses between frames
    /// of readings.
    /// </summary>
    public TimeSpan Summing { get; private set; }

    /// <summary>Each node that the task reached, as it stood at the task's end. Null until then.</summary>
    public IReadOnlyDictionary<int, (NodeTally Tally, RadioTimes Times)>? Final { get; private set; }

    public NodeTally TallyOf(int node) => tallies.TryGetValue(node, out var tally) ? tally : tallies[node] = new();

    public void OnCall(Packet call)
    {
        if (call.Body is Close)
        {
            StopSumming();
        }
        else if (call.Body is Collect)
        {
            asked.Add(clock.Now);
            onPhase(this);
        }

        if (openCalls.Add(call.CallId) && openCalls.Count == 1)
        {
            waitingSince = clock.Now;
            duty.Hold();
        }
    }

    public void OnAnswer(Packet answer)
    {
        if (answer.Kind == PacketKind.Reply && openCalls.Remove(answer.CallId) && openCalls.Count == 0)
            StopWaiting();
    }

    /// <summary>Called when the query actor has stopped. Its open calls no longer keep the network awake.</summary>
    public void OnQueryStopped()
    {
        if (openCalls.Count > 0)
            StopWaiting();
        openCalls.Clear();
    }

    /// <summary>
    /// Records the final figures, unless that has been done. Radio frames that are sent later do not count.
    /// </summary>
    public void End()
    {
        OnQueryStopped();
        StopSumming();
        Final ??= tallies.ToDictionary(node => node.Key, node => (node.Value with { }, timesOf(node.Key)));
    }

    private void StopSumming()
    {
        if (HasSummed)
            return;
        HasSummed = true;
        onPhase(this);
    }

    private void StopWaiting()
    {
        if (asked.Count > 0 && !HasSummed)
            Summing += clock.Now - waitingSince;
        duty.Release();
    }
}
