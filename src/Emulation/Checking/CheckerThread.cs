using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Does the checker's work in order, beside the network. Nothing flows back from it, so it
/// cannot change a run; it only holds the network up when it falls far behind.
/// </summary>
internal sealed class CheckerThread : IDisposable
{
    // Frames that wait long outlive a collection, and then pile up as old garbage.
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
