using System.Collections.Concurrent;
using Akka.Actor;
using Earshot.Radio.Runtime;

namespace Earshot.Radio.Clocks;

/// <summary>
/// Wall-clock time on Akka's scheduler, with the actors side by side on threads of their own. It stands still while the
/// process is suspended.
/// </summary>
internal sealed class RealClock(IScheduler scheduler) : IClock
{
    // The scheduler ticks every 10 ms, so a delay under half of that is best approximated by no delay.
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(5);

    // The scheduler limits the length of a delay, so a longer wait is split into several.
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    private readonly TimeSpan started = AwakeTime.OfProcess.Now;
    private readonly BlockingCollection<Action> actions = [];
    private readonly Cancelable timers = new(scheduler);
    private volatile bool stopped;

    public TimeSpan Now => AwakeTime.OfProcess.Now - started;

    public string Dispatcher => ActorRuntime.ThreadedDispatcher;

    public void Deliver(IRecipient recipient, object message, TimeSpan delay)
    {
        if (delay < Shortest)
            recipient.Receive(message);
        else
            Later(() => recipient.Receive(message), delay);
    }

    public void Schedule(Action action, TimeSpan delay = default)
    {
        if (delay > TimeSpan.Zero)
            Later(() => Schedule(action), delay);
        else if (!stopped)
            actions.Add(action);
    }

    public void Run(Func<bool> finished, CancellationToken cancellation)
    {
        using var wakeUp = cancellation.Register(() => Schedule(() => { }));
        while (!finished() && !cancellation.IsCancellationRequested)
            actions.Take(CancellationToken.None)();
    }

    public void Dispose()
    {
        stopped = true;
        timers.Cancel();
    }

    private void Later(Action action, TimeSpan delay)
    {
        var began = Now;
        try
        {
            scheduler.Advanced.ScheduleOnce(
                delay < Longest ? delay : Longest,
                () =>
                {
                    // The scheduler also counts time for which the process was suspended, so it may fire too early.
                    if (delay - (Now - began) is var left && left >= Shortest)
                        Later(action, left);
                    else
                        action();
                },
                timers
            );
        }
        catch (SchedulerException) when (stopped)
        {
            // An actor can still be handling its last message while its system shuts down.
        }
    }
}
