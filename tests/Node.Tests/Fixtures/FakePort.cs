using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Tests;

/// <summary>A radio that keeps what it is given, with a clock that moves only when a test says so.</summary>
internal sealed class FakePort : IRadioPort
{
    private readonly PriorityQueue<object, (TimeSpan Due, int Order)> timers = new();
    private readonly List<(int To, Packet Packet)> sent = [];

    public TimeSpan Now { get; private set; }

    public int TimersSet { get; private set; }

    /// <summary>Whether the radio turns packets away, as it does while a copy is still waiting.</summary>
    public bool IsBusy { get; set; }

    public bool Send(int neighbour, Packet packet)
    {
        if (!IsBusy)
            sent.Add((neighbour, packet));
        return !IsBusy;
    }

    public void SetTimer(TimeSpan delay, object alarm) => timers.Enqueue(alarm, (Now + delay, TimersSet++));

    /// <summary>All that has been sent since this was last asked.</summary>
    public (int To, Packet Packet)[] TakeSent()
    {
        var taken = sent.ToArray();
        sent.Clear();
        return taken;
    }

    /// <param name="ring">Takes each alarm that falls due.</param>
    public void Advance(TimeSpan time, Action<object> ring = null)
    {
        var end = Now + time;
        for (var rung = 0; timers.TryPeek(out var alarm, out var at) && at.Due <= end; rung++)
        {
            Assert.True(rung < 10_000, "The alarms never end.");
            timers.Dequeue();
            Now = at.Due;
            ring?.Invoke(alarm);
        }

        Now = end;
    }
}
