using Earshot.Cluster.Transport;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Working;

/// <summary>A process that runs whichever nodes a coordinator gives it, for one run.</summary>
/// <param name="rejoin">How long to try to get back in after losing contact.</param>
internal sealed class Worker(string name, HostPort coordinator, PeerOptions options, TimeSpan rejoin)
{
    // A handshake that is lost with the network must leave time for others.
    public static readonly TimeSpan DefaultRejoin = 3 * TcpTransport.HandshakeTimeout;

    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromMilliseconds(250);

    private string? refusal;

    /// <summary>Returns when the run is over, or once it has left the cluster after being cancelled.</summary>
    /// <exception cref="TimeoutException">It could not join, or the coordinator is gone.</exception>
    public void Run(CancellationToken cancellation)
    {
        var end = Serve(options.Wait, cancellation);
        if (end == SessionEnd.NeverJoined)
        {
            throw new TimeoutException(
                $"Could not join a coordinator at {coordinator} in {options.Wait.TotalSeconds:0.#} s. "
                    + (
                        refusal is not null
                            ? $"Its certificate {refusal}: give every process a copy of the same --tls folder."
                            : "Check that it runs, that it advertises exactly this address and can reach "
                                + "this host, and that both have the same --tls folder or neither has one."
                    )
            );
        }

        while (end == SessionEnd.LostContact && rejoin > TimeSpan.Zero)
        {
            options.Logger.Warning("Lost contact with the coordinator; trying to join again");
            end = Serve(rejoin, cancellation);
        }

        if (end is not (SessionEnd.RunEnded or SessionEnd.Cancelled))
            throw new TimeoutException($"The coordinator at {coordinator} is gone, or out of reach.");
    }

    private SessionEnd Serve(TimeSpan wait, CancellationToken cancellation)
    {
        var time = AwakeTime.OfProcess;
        for (var due = time.Now + wait; time.Now < due; )
        {
            if (WithOwnAddress() is { } reachable)
            {
                using var session = new WorkerSession(name, coordinator, reachable);
                var end = session.Run(due - time.Now, cancellation);
                refusal = session.Refusal;
                return end;
            }

            if (cancellation.WaitHandle.WaitOne(LookAgainAfter))
                return SessionEnd.Cancelled;
        }

        return SessionEnd.NeverJoined;
    }

    /// <summary>
    /// A worker on every interface goes by the one that faces the coordinator, whose name may not resolve yet.
    /// </summary>
    private PeerOptions? WithOwnAddress() =>
        options.Advertise is not null || options.Listen.Host != HostPort.EveryInterface ? options
        : coordinator.FindLocalEnd() is { } host ? options with { Advertise = new HostPort(host, 0) }
        : null;
}
