namespace Earshot.Cluster.Transport;

/// <summary>
/// This process's estimate of the coordinator's clock, by which the packets of all processes are put in order.
/// </summary>
/// <remarks>
/// Every fragment carries the time at which it was sent. If that is ahead of the receiver's estimate, the receiver
/// moves its estimate forward, as with a Lamport clock. So no packet appears to arrive before it was sent, however far
/// apart the hosts' own clocks are.
/// </remarks>
/// <param name="local">A monotonic local clock. Its origin does not matter.</param>
internal sealed class ClusterTime(Func<TimeSpan> local)
{
    private const long Unknown = long.MinValue;

    private readonly Lock gate = new();
    private long offset = Unknown;

    /// <summary>
    /// Zero until a time has arrived from another process. Otherwise a worker that was started long before the
    /// coordinator would push everyone's time forward to its own.
    /// </summary>
    public TimeSpan Now =>
        Volatile.Read(ref offset) is not Unknown and var ticks ? local() + new TimeSpan(ticks) : default;

    /// <summary>Starts the cluster's time. Only the coordinator calls this.</summary>
    public void Start() => AdvanceTo(new TimeSpan(1));

    /// <summary>
    /// Takes the time at which a fragment was sent. Zero means that its sender did not know the time yet.
    /// </summary>
    public void AdvanceTo(TimeSpan sent)
    {
        if (sent == TimeSpan.Zero)
            return;
        lock (gate)
            Volatile.Write(ref offset, Math.Max(offset, (sent - local()).Ticks + 1));
    }
}
