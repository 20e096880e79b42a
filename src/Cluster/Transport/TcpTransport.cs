using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace Earshot.Cluster.Transport;

/// <summary>
/// Makes and accepts Akka.Remote's connections, with .NET's own sockets and TLS. <see cref="Peer"/> names it in Akka's
/// settings.
/// </summary>
/// <remarks>
/// It replaces Akka's default transport, DotNetty. Under TLS, DotNetty reads ahead and discards data that arrives
/// before Akka has registered its listener. That data is Akka's handshake, so both ends then wait until the handshake
/// times out.
/// </remarks>
internal sealed class TcpTransport : Akka.Remote.Transport.Transport, IDisposable
{
    public static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan AcceptAgainAfter = TimeSpan.FromMilliseconds(100);

    private readonly TcpSetup setup;
    private readonly PduFilter filter;
    private readonly Address address;
    private readonly CancellationTokenSource stopping = new();
    private readonly HashSet<TcpConnection> connections = [];

    /// <summary>Akka calls this by reflection.</summary>
    public TcpTransport(ActorSystem system, Config config)
    {
        (System, Config, setup) = (system, config, system.Settings.Setup.Get<TcpSetup>().Value);
        filter = new PduFilter((ExtendedActorSystem)system);
        SchemeIdentifier = setup.Tls is null ? "tcp" : "ssl.tcp";
        MaximumPayloadBytes = TcpConnection.MaxPduBytes;
        address = new Address(SchemeIdentifier, system.Name, setup.Advertised.Host, setup.Advertised.Port);
    }

    public override bool IsResponsibleFor(Address remote) => true;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var ready = new TaskCompletionSource<IAssociationEventListener>(
            TaskCreationOptions.RunContinuationsAsynchronously
        );
        _ = AcceptAll(ready.Task);
        return Task.FromResult((address, ready));
    }

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            using var deadline = HandshakeDeadline();
            var hosts = await Dns.GetHostAddressesAsync(remoteAddress.Host!, socket.AddressFamily, deadline.Token);
            await socket.ConnectAsync(hosts, remoteAddress.Port!.Value, deadline.Token);
            return await Open(socket, remoteAddress, outbound: true, deadline.Token);
        }
        catch (Exception error) when (IsRoutine(error))
        {
            socket.Dispose();
            throw new InvalidAssociationException($"Cannot connect to {remoteAddress}: {error.Message}", error);
        }
    }

    public override async Task<bool> Shutdown()
    {
        await stopping.CancelAsync();
        TcpConnection[] open;
        lock (connections)
            open = [.. connections];
        await Task.WhenAll(open.Select(connection => connection.Close()));
        return true;
    }

    public void Dispose() => stopping.Dispose();

    private static bool IsRoutine(Exception error) =>
        error
            is SocketException
                or IOException
                or AuthenticationException
                or OperationCanceledException
                or ObjectDisposedException
                or ArgumentException;

    private CancellationTokenSource HandshakeDeadline()
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
        deadline.CancelAfter(HandshakeTimeout);
        return deadline;
    }

    private async Task AcceptAll(Task<IAssociationEventListener> ready)
    {
        var listener = await ready;
        while (true)
        {
            try
            {
                var socket = await setup.Listener.AcceptAsync(stopping.Token);
                _ = Task.Run(() => Admit(socket, listener));
            }
            catch (SocketException)
            {
                // The other side has already closed the connection, or this process has run out of file handles for
                // now.
                await Task.Delay(AcceptAgainAfter);
            }
            catch (Exception error) when (error is OperationCanceledException or ObjectDisposedException)
            {
                return;
            }
        }
    }

    private async Task Admit(Socket socket, IAssociationEventListener listener)
    {
        try
        {
            using var deadline = HandshakeDeadline();
            var caller = (IPEndPoint)socket.RemoteEndPoint!;
            var remote = address.WithHost(caller.Address.ToString()).WithPort(caller.Port);
            listener.Notify(new InboundAssociation(await Open(socket, remote, outbound: false, deadline.Token)));
        }
        catch (Exception error) when (IsRoutine(error))
        {
            socket.Dispose();
        }
    }

    private async Task<TcpConnection> Open(Socket socket, Address remote, bool outbound, CancellationToken deadline)
    {
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        Stream stream = new NetworkStream(socket, ownsSocket: true);
        if (setup.Tls is { } tls)
            stream = await Secure(new SslStream(stream), tls, outbound, deadline);

        var connection = new TcpConnection(address, remote, socket, stream, filter.Admits, setup.OnDropped);
        lock (connections)
        {
            connections.RemoveWhere(other => other.IsClosed);
            connections.Add(connection);
        }

        if (stopping.IsCancellationRequested)
            await connection.Close();
        return connection;
    }

    private async Task<Stream> Secure(SslStream stream, Credentials tls, bool outbound, CancellationToken deadline)
    {
        try
        {
            await (
                outbound
                    ? stream.AuthenticateAsClientAsync(tls.AsClient(setup.OnRefused), deadline)
                    : stream.AuthenticateAsServerAsync(tls.AsServer(setup.OnRefused), deadline)
            );
            return stream;
        }
        catch
        {
            await stream.DisposeAsync();
            throw;
        }
    }
}
