using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Tests;

public sealed class PeerTests
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task Each_message_that_is_refused_is_counted_and_the_connection_lives_on()
    {
        using var peer = new Peer(new PeerOptions());
        var arrived = new TaskCompletionSource<ClusterMessage>(TaskCreationOptions.RunContinuationsAsynchronously);
        peer.OnMessage = (_, message) => arrived.SetResult(message);

        // An ordinary actor system, which sends whatever it is given.
        var ordinary = ConfigurationFactory.ParseString(
            """
            akka { loglevel = OFF, stdout-loglevel = OFF, actor.provider = remote }
            akka.remote.dot-netty.tcp { hostname = "127.0.0.1", port = 0 }
            """
        );
        var serializers = SerializationSetup.Create(system =>
            [
                RawSerializer.For<RawFragment>(system, Serializers.FragmentId),
                RawSerializer.For<RawGossip>(system, 5),
                RawSerializer.For<RawUnknown>(system, 999),
            ]
        );
        using var sender = (ExtendedActorSystem)
            ActorSystem.Create(Peer.SystemName, BootstrapSetup.Create().WithConfig(ordinary).And(serializers));
        var root = peer.Cluster.SelfAddress;
        var (transport, daemon) = (At(ClusterTransport.Path), At(PduFilter.ClusterPaths[0]));
        var valid = new RawFragment(Samples.Fragment(new CommandBatch(7, default)).ToBytes());
        (ICanTell To, object Message)[] refused =
        [
            (transport, new Canary(1)),
            (transport, "text"),
            (transport, new byte[3]),
            (transport, PoisonPill.Instance),
            (transport, new RawFragment([0xC1])),
            (transport, new RawUnknown([1])),
            (daemon, new RawGossip([0xFF])),
            (At("/user/nobody"), valid),
            (sender.ActorSelection(ClusterTransport.PathAt(root)), valid),
            (sender.ActorSelection($"{root}{PduFilter.ClusterPaths[0]}"), new Canary(2)),
        ];

        foreach (var (to, message) in refused.Append((transport, valid)))
            to.Tell(message, ActorRefs.NoSender);

        Assert.Equal(7, ((CommandBatch)await arrived.Task.WaitAsync(Deadline)).Number);
        Assert.Equal((refused.Length, 2), (peer.Dropped, Canary.Made));

        IActorRef At(string path) => sender.Provider.ResolveActorRef($"{root}{path}");
    }

    [Fact]
    public async Task Garbled_PDUs_are_counted_and_an_oversized_one_ends_the_connection()
    {
        using var peer = new Peer(new PeerOptions());
        using var deadline = new CancellationTokenSource(Deadline);
        using var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(IPAddress.Loopback, peer.Cluster.SelfAddress.Port!.Value, deadline.Token);
        var random = new Random(1);
        byte[][] garbled =
        [
            [],
            [0x12, 0x02, 0x08, 0x09], // An unknown command.
            [0x12, 0x02, 0x08, 0x01], // A handshake from nobody.
            [0x0A, 0x7F, 0x12], // A message cut short.
            .. Enumerable.Range(1, 200).Select(length => random.GetItems<byte>([0, 1, 2, 8, 10, 18, 255], length)),
        ];

        byte[] bytes =
        [
            .. garbled.SelectMany(pdu => BitConverter.GetBytes(pdu.Length).Concat(pdu)),
            .. BitConverter.GetBytes(TcpConnection.MaxPduBytes + 1),
        ];
        await client.GetStream().WriteAsync(bytes, deadline.Token);
        await client.GetStream().CopyToAsync(Stream.Null, deadline.Token);

        Assert.Equal(garbled.Length + 1, peer.Dropped);
    }

    [Fact]
    public async Task A_TLS_handshake_that_the_other_side_abandons_does_not_end_this_one()
    {
        using var tls = Samples.Certificates();
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var peer = new Peer(new PeerOptions { Tls = tls });
        using var dying = new TcpListener(IPAddress.Loopback, 0);
        dying.Start();
        var address = peer.AddressOf(new HostPort(HostPort.Loopback, ((IPEndPoint)dying.LocalEndpoint).Port));

        // Joining dials again and again, for as long as the system lives.
        peer.Cluster.Join(address);
        for (var attempt = 0; attempt < 4; attempt++)
        {
            using var connection = await dying.AcceptSocketAsync(deadline.Token);
            await connection.ReceiveAsync(new byte[1], deadline.Token);
        }

        Assert.False(peer.Actors.System.WhenTerminated.IsCompleted || peer.Cluster.IsTerminated);
    }

    [Theory]
    [InlineData("LocalHost", "127.0.0.1:7400", true)]
    [InlineData("127.0.0.2:0", "127.0.0.2:0", true)]
    [InlineData("0.0.0.0:1", "0.0.0.0:1", false)]
    [InlineData("localhost.invalid:9", "localhost.invalid:9", false)]
    [InlineData("3f2a9c1b7d04", "3f2a9c1b7d04:7400", false)]
    [InlineData("10.lab.invalid.", "10.lab.invalid.:7400", false)]
    [InlineData("7400", null, null)]
    [InlineData(":7400", null, null)]
    [InlineData("0", null, null)]
    [InlineData("127.1", null, null)]
    [InlineData("127.0.0.010", null, null)]
    [InlineData("127.0.0.09", null, null)]
    [InlineData("0x7f.0.0.1", null, null)]
    [InlineData("0x7f000001", null, null)]
    [InlineData("127.0.0.256", null, null)]
    [InlineData("127.0.0.1.", null, null)]
    [InlineData("1.2.3.4.5", null, null)]
    [InlineData(" 127.0.0.1", null, null)]
    [InlineData("a:-1", null, null)]
    [InlineData("a\" b", null, null)]
    [InlineData("::1", null, null)]
    [InlineData("", null, null)]
    public void An_address_has_one_spelling(string text, string? expected, bool? loopback)
    {
        var address = HostPort.TryParse(text, 7400);

        Assert.Equal((expected, loopback), (address?.ToString(), address?.IsLoopback));
    }

    private abstract record Raw(byte[] Bytes);

    private sealed record RawFragment(byte[] Bytes) : Raw(Bytes);

    private sealed record RawGossip(byte[] Bytes) : Raw(Bytes);

    private sealed record RawUnknown(byte[] Bytes) : Raw(Bytes);

    /// <summary>Sends any bytes under any serializer's number.</summary>
    private sealed class RawSerializer(ExtendedActorSystem actors, int id) : Serializer(actors)
    {
        public override int Identifier => id;

        public override bool IncludeManifest => false;

        public static SerializerDetails For<T>(ExtendedActorSystem actors, int id) =>
            SerializerDetails.Create(typeof(T).Name, new RawSerializer(actors, id), [typeof(T)]);

        public override byte[] ToBinary(object obj) => ((Raw)obj).Bytes;

        public override object FromBinary(byte[] bytes, Type type) => bytes;
    }

    /// <summary>Counts how often one is built, which reading one from the wire would do.</summary>
    private sealed class Canary
    {
        public Canary(int value) => (Value, Made) = (value, Made + 1);

        public static int Made { get; private set; }

        public int Value { get; }
    }
}
