using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;

namespace Earshot.Cluster.Transport;

/// <summary>A host name or IPv4 address, and a port. Port 0 is any free one.</summary>
internal sealed record HostPort(string Host, int Port)
{
    public const string Loopback = "127.0.0.1";
    public const string EveryInterface = "0.0.0.0";

    /// <summary>
    /// Whether the host is written as a loopback address. Names do not count, because what they resolve to can change.
    /// </summary>
    public bool IsLoopback => IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address);

    public static HostPort Of(Address address) => new(address.Host!, address.Port!.Value);

    /// <summary>
    /// Parses HOST or HOST:PORT, or returns null. Akka compares addresses as text, so the host is normalised to one
    /// spelling.
    /// </summary>
    public static HostPort? TryParse(string text, int defaultPort)
    {
        var parts = text.ToLowerInvariant().Split(':');
        var port = (ushort)defaultPort;
        if (
            parts.Length > 2
            || (
                parts.Length == 2
                && !ushort.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out port)
            )
        )
        {
            return null;
        }

        var host = parts[0] == "localhost" ? Loopback : parts[0];
        return IsAddress(host) || IsName(host) ? new HostPort(host, port) : null;
    }

    /// <exception cref="SocketException">The host has no IPv4 address.</exception>
    public IPAddress Resolve() =>
        IPAddress.TryParse(Host, out var address)
            ? address
            : Dns.GetHostAddresses(Host, AddressFamily.InterNetwork).FirstOrDefault()
                ?? throw new SocketException((int)SocketError.HostNotFound);

    /// <summary>
    /// The address of the local interface that leads to this host, or null if there is no route. No packet is sent.
    /// </summary>
    public string? FindLocalEnd()
    {
        try
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            socket.Connect(Dns.GetHostAddresses(Host, AddressFamily.InterNetwork), Port);
            return ((IPEndPoint)socket.LocalEndPoint!).Address.ToString();
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return null;
        }
    }

    public override string ToString() => $"{Host}:{Port}";

    /// <summary>
    /// Accepts only four plain decimal numbers. .NET would also accept 7400, 127.1, 0x7f.0.0.1 and, as octal,
    /// 127.0.0.010.
    /// </summary>
    private static bool IsAddress(string host) => IPAddress.TryParse(host, out var address) && $"{address}" == host;

    /// <summary>
    /// Refuses a name whose last label is a number. That is a mistyped address or a port, which a resolver would treat
    /// as an address.
    /// </summary>
    private static bool IsName(string host) =>
        Uri.CheckHostName(host) == UriHostNameType.Dns
        && host.TrimEnd('.').Split('.')[^1] is var last
        && !last.All(char.IsAsciiDigit)
        && !IPAddress.TryParse(last, out _);
}
