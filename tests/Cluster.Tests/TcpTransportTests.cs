using System.Threading.Channels;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;
using Earshot.Cluster.Transport;
using Google.Protobuf;

namespace Earshot.Cluster.Tests;

public sealed class TcpTransportTests
{
    private static readonly ByteString Heartbeat = ByteString.CopyFrom(0x12, 0x02, 0x08, 0x03);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_PDU_that_arrives_before_Akka_listens_is_kept(bool tls)
    {
        using var certificates = tls ? Samples.Certificates() : null;
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var setup = new TcpSetup(new PeerOptions { Tls = certificates }, () => { }, _ => { });
        var quiet = BootstrapSetup.Create().WithConfig("akka { loglevel = OFF, stdout-loglevel = OFF }");
        using var system = ActorSystem.Create(Peer.SystemName, quiet.And(setup));
        using var transport = new TcpTransport(system, Config.Empty);
        var events = new Events();
        var (address, listening) = await transport.Listen();
        listening.SetResult(events);

        var caller = (TcpConnection)await transport.Associate(address);
        var called = Assert.IsType<InboundAssociation>(await events.Next(deadline.Token)).Association;
        caller.Write(Heartbeat);
        await caller.Close();
        called.ReadHandlerSource.SetResult(events);

        Assert.Equal(Heartbeat, Assert.IsType<InboundPayload>(await events.Next(deadline.Token)).Payload);
        Assert.IsType<Disassociated>(await events.Next(deadline.Token));
        await transport.Shutdown();
    }

    private sealed class Events : IAssociationEventListener, IHandleEventListener
    {
        private readonly Channel<object> events = Channel.CreateUnbounded<object>();

        public void Notify(IAssociationEvent ev) => events.Writer.TryWrite(ev);

        public void Notify(IHandleEvent ev) => events.Writer.TryWrite(ev);

        public ValueTask<object> Next(CancellationToken deadline) => events.Reader.ReadAsync(deadline);
    }
}
