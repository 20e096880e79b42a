namespace Earshot.Emulation.Checking;

/// <summary>
/// Measures how long a task's sums come after their frames were due. With an interval, the first frame is due when the
/// first tree stands, and each later frame one interval after the one before. A task that has to pause does not catch
/// up, so all its later frames are late. Without an interval, a frame is due when it is asked for.
/// </summary>
internal sealed class Lateness(TimeSpan interval)
{
    private double totalMs;
    private int frames;

    /// <summary>Null if no sum arrived.</summary>
    public double? MeanMs => frames == 0 ? null : totalMs / frames;

    /// <summary>The longest that a frame waited to be asked for.</summary>
    public TimeSpan LongestWait { get; private set; }

    /// <summary>Counts a frame whose sum has just arrived.</summary>
    public void Add(int frame, TimeSpan latency, TimeSpan sinceFirstTree)
    {
        var wait = interval > TimeSpan.Zero ? sinceFirstTree - latency - (frame * interval) : TimeSpan.Zero;
        wait = wait > TimeSpan.Zero ? wait : TimeSpan.Zero;
        LongestWait = wait > LongestWait ? wait : LongestWait;
        (totalMs, frames) = (totalMs + (wait + latency).TotalMilliseconds, frames + 1);
    }
}
