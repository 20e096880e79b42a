using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Runs the checker's work, in order, on a thread of its own. Nothing flows back from it, so it cannot change a run's
/// result. It makes the network wait only when it has fallen far behind.
/// </summary>
internal sealed class CheckerThread : IDisposable
{
    // The queue is short because frames that wait long survive a garbage collection, and are then slow to be freed.
    private const int MostWaiting = 8;

    private readonly BlockingCollection<Action> waiting = new(MostWaiting);
    private readonly Thread thread;
    private volatile ExceptionDispatchInfo? failure;

    public CheckerThread()
    {
        thread = new Thread(Work) { IsBackground = true, Name = "checker" };
        thread.Start();
    }

    public void Post(Action check)
    {
        failure?.Throw();
        waiting.Add(check);
    }

    /// <summary>Waits for all that was posted, and throws if any of it did.</summary>
    public void Finish()
    {
        waiting.CompleteAdding();
        thread.Join();
        failure?.Throw();
    }

    public void Dispose()
    {
        waiting.CompleteAdding();
        thread.Join();
        waiting.Dispose();
    }

    private void Work()
    {
        foreach (var check in waiting.GetConsumingEnumerable())
        {
            try
            {
                if (failure is null)
                    check();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
