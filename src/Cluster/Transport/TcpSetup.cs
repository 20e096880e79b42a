using System.Net;
using System.Net.Sockets;

namespace Earshot.Cluster.Transport;

/// <summary>
/// Opens this process's listening socket. Akka creates the <see cref="TcpTransport"/> by reflection, so the socket, the
/// credentials and the callbacks reach the transport through this setup object.
/// </summary>
internal sealed class TcpSetup : Akka.Actor.Setup.Setup, IDisposable
{
    /// <exception cref="IOException">The address cannot be listened on.</exception>
    public TcpSetup(PeerOptions options, Action onDropped, Action<string> onRefused)
    {
        (Tls, OnDropped, OnRefused) = (options.Tls, onDropped, onRefused);
        try
        {
            Listener.Bind(new IPEndPoint(options.Listen.Resolve(), options.Listen.Port));
            Listener.Listen();
        }
        catch (SocketException error)
        {
            Listener.Dispose();
            throw new IOException(
                $"Cannot listen on {options.Listen}: {error.Message}. Choose another address with --listen.",
                error
            );
        }

        var named = options.Advertise ?? options.Listen;
        Advertised = named.Port == 0 ? named with { Port = ((IPEndPoint)Listener.LocalEndPoint!).Port } : named;
    }

    public Socket Listener { get; } = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public HostPort Advertised { get; }

    public Credentials? Tls { get; }

    public Action OnDropped { get; }

    /// <summary>Is called with the reason whenever a certificate is refused.</summary>
    public Action<string> OnRefused { get; }

    public void Dispose() => Listener.Dispose();
}
