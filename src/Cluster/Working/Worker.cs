using Earshot.Cluster.Transport;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Working;

/// <summary>
/// Runs whichever nodes a coordinator assigns to this process, for one run. This is the entry point of the worker's
/// side, which <c>earshot worker</c> calls.
/// </summary>
/// <remarks>
/// A worker reads no files: everything comes from the coordinator. Each attempt to join the cluster is a
/// <see cref="WorkerSession"/>. If contact is lost, the worker discards that session with all its nodes, and tries to
/// join again as a new member.
/// </remarks>
/// <param name="rejoin">How long to keep trying to join again after losing contact with the coordinator.</param>
internal sealed class Worker(string name, HostPort coordinator, PeerOptions options, TimeSpan rejoin)
{
    // A handshake that begins while the network is down must time out, and there must be time left for another.
    public static readonly TimeSpan DefaultRejoin = 3 * TcpTransport.HandshakeTimeout;

    private static readonly TimeSpan ResolveAgainAfter = TimeSpan.FromMilliseconds(250);

    private string? certificateFlaw;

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
                        certificateFlaw is not null
                            ? $"Its certificate {certificateFlaw}: give every process a copy of the same --tls folder."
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
        for (var due = time.Now + wait; time.Now < due;)
        {
            if (WithOwnAddress() is { } reachable)
            {
                using var session = new WorkerSession(name, coordinator, reachable);
                var end = session.Run(due - time.Now, cancellation);
                certificateFlaw = session.CertificateFlaw;
                return end;
            }

            if (cancellation.WaitHandle.WaitOne(ResolveAgainAfter))
                return SessionEnd.Cancelled;
        }

        return SessionEnd.NeverJoined;
    }

    /// <summary>
    /// The options, with an address at which others can reach this worker. A worker that listens on every interface
    /// advertises the one that leads to the coordinator. Null while the coordinator's name does not resolve or there is
    /// no route to it.
    /// </summary>
    private PeerOptions? WithOwnAddress() =>
        options.Advertise is not null || options.Listen.Host != HostPort.EveryInterface ? options
        : coordinator.FindLocalEnd() is { } host ? options with { Advertise = new HostPort(host, 0) }
        : null;
}
