using System.Runtime.ExceptionServices;

namespace Earshot.Experiments.Trials;

/// <summary>Spreads independent runs over the cores.</summary>
internal static class InParallel
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    /// <summary>
    /// Calls <paramref name="work"/> for each index, and rethrows the first exception. It uses threads of its own,
    /// because runs wait on Akka, which needs the thread pool free. After a cancellation it waits only half a second,
    /// so work that ends later must not store a result.
    /// </summary>
    public static void For(int count, Action<int> work, CancellationToken cancellation)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var threads = Enumerable
            .Range(0, Math.Min(count, Environment.ProcessorCount))
            .Select(_ => Task.Factory.StartNew(Work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        GracePeriod.Wait(Task.WhenAll(threads), Grace, cancellation);
        failure?.Throw();

        void Work()
        {
            try
            {
                while (
                    failure is null
                    && !cancellation.IsCancellationRequested
                    && Interlocked.Increment(ref next) is var i
                    && i < count
                )
                {
                    work(i);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}
