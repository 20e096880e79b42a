using System.Diagnostics;

namespace Earshot.Radio.Clocks;

/// <summary>
/// The wall clock, less the time for which the process was suspended. A process that timed others by the wall clock
/// would wake from Ctrl-Z or a closed lid to find them all overdue.
/// </summary>
internal sealed class AwakeTime(Func<TimeSpan> wall)
{
    /// <summary>
    /// The most time that is counted between two ticks. A longer gap means that the process was suspended.
    /// </summary>
    public static readonly TimeSpan LongestGap = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan TickEvery = TimeSpan.FromMilliseconds(50);
    private static readonly Lazy<AwakeTime> Ticking = new(Start);

    private volatile Reading last = new(wall(), TimeSpan.Zero);

    public static AwakeTime OfProcess => Ticking.Value;

    public TimeSpan Now => last.AwakeAt(wall());

    /// <summary>
    /// Records that the process is running. One thread calls it, several times in every <see cref="LongestGap"/>.
    /// </summary>
    public void Tick()
    {
        var now = wall();
        last = new Reading(now, last.AwakeAt(now));
    }

    /// <summary>
    /// Waits for a task. Returns false if it is unfinished after the timeout, not counting time spent suspended.
    /// </summary>
    public bool Wait(Task task, TimeSpan timeout, CancellationToken cancellation)
    {
        var due = Now + timeout;
        for (var left = timeout; left > TimeSpan.Zero; left = due - Now)
        {
            if (task.Wait(left, cancellation))
                return true;
        }

        return false;
    }

    // The ticks have their own thread. On the thread pool, heavy load would delay them and look like a suspension.
    private static AwakeTime Start()
    {
        var wall = Stopwatch.StartNew();
        var time = new AwakeTime(() => wall.Elapsed);
        new Thread(() =>
        {
            while (true)
            {
                Thread.Sleep(TickEvery);
                time.Tick();
            }
        })
        {
            IsBackground = true,
            Name = nameof(AwakeTime),
        }.Start();
        return time;
    }

    private sealed record Reading(TimeSpan Wall, TimeSpan Awake)
    {
        public TimeSpan AwakeAt(TimeSpan wall) => Awake + (wall - Wall < LongestGap ? wall - Wall : LongestGap);
    }
}
