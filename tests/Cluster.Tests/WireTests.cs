using Akka.Actor;
using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Cluster.Tests;

public sealed class WireTests
{
    private int dropped;

    [Theory]
    [InlineData(0)]
    [InlineData(Fragment.MaxPayloadBytes - 12)]
    [InlineData(Fragment.MaxPayloadBytes)]
    [InlineData(1_000_000)]
    public void A_message_of_any_size_comes_whole_out_of_fragments_that_fit_a_PDU(int size)
    {
        var bytes = new byte[size];
        new Random(size).NextBytes(bytes);
        var fragments = Pack(new CommandBatch(9, bytes));

        var message = Assert.Single(
            fragments.Select(fragment => Fragment.TryRead(fragment.ToBytes())).SelectMany(NewReassembler().Add)
        );

        Assert.Equal(bytes, ((CommandBatch)message).Encoded.ToArray());
        Assert.All(fragments, fragment => Assert.InRange(fragment.ToBytes().Length, 1, 124_000));
    }

    [Fact]
    public void A_message_with_a_fragment_missing_is_dropped_and_the_next_arrives()
    {
        var large = Pack(new CommandBatch(1, new byte[3 * Fragment.MaxPayloadBytes]));
        large.RemoveAt(1);

        var messages = large.Concat(Pack(new CommandBatch(2, new byte[1]))).SelectMany(NewReassembler().Add).ToList();

        Assert.Equal(2, ((CommandBatch)Assert.Single(messages)).Number);
        Assert.NotEqual(0, dropped);
    }

    [Theory]
    [InlineData(Fragment.MaxCount + 1, 1)]
    [InlineData(2, Fragment.MaxPayloadBytes + 1)]
    [InlineData(0, 1)]
    public void An_oversized_message_is_refused_at_its_first_fragment(int count, int bytes) =>
        Assert.Null(Fragment.TryRead(new Fragment(0, 0, count, new byte[bytes]).ToBytes()));

    [Fact]
    public void Values_out_of_bounds_and_missing_values_are_refused()
    {
        var config = RunConfig.Of(Samples.Example("faults"));
        ClusterMessage[] messages =
        [
            null,
            new RemotePacket(-1, 0, 0, false, default),
            new RemotePacket(0, -1, 0, false, default),
            new RemotePacket(0, 0, -1, false, default),
            new CommandAck(1, null, 0, null),
            new CommandAck(1, "worker", 0, new(1, default, [null], [])),
            new CommandAck(1, "worker", 0, new(1, default, [], [null])),
            new CommandAck(
                1,
                "worker",
                0,
                new(1, default, [], [new(default, 0, 1, default, 0, (DeliveryOutcome)99, default)])
            ),
            new CommandAck(1, "worker", 0, new(1, default, [new CounterReport(-1, 0, 0, 0, 0, 0, 0, default)], [])),
        ];
        Command[] commands =
        [
            config with
            {
                NodeCount = int.MaxValue,
            },
            config with
            {
                Profile = null,
            },
            config with
            {
                Latency = TimeSpan.FromTicks(-1),
            },
            config with
            {
                Tasks = [null],
            },
            new AddFault(new CrashFault { Node = "a" }, null),
            new AddFault(new CrashFault { Node = "a" }, [1, 2]),
            new AddFault(new PartitionFault { Nodes = ["a"] }, null),
            new AddNode(0, "a", default, [1, 2], [1]),
            new AddNode(0, "a", default, null, []),
            new InstallColumnSensor(0, 0, null),
            new InstallRandomSensor(-1, 0),
            new SwitchFault(-1, true),
            new SetRoutes([new ProcessAddress("akka.tcp", "earshot", null, 1)]),
        ];

        Assert.All(messages, message =>
            Assert.False(WireCodec.TryReadAll<ClusterMessage>(WireCodec.ToBytes(message), out _))
        );
        Assert.All(commands, command => Assert.False(WireCodec.TryReadAll<Command>(WireCodec.ToBytes(command), out _)));
    }

    [Fact]
    public void An_unknown_tag_is_refused_however_deeply_its_value_nests()
    {
        const byte ArrayOfOne = 0x91,
            ArrayOfTwo = 0x92;
        byte[] bytes = [ArrayOfTwo, 99, .. Enumerable.Repeat(ArrayOfOne, 1_000_000), 0];

        Assert.False(WireCodec.TryReadAll<ClusterMessage>(bytes, out _));
    }

    [Theory]
    [InlineData("{kind: loss, rate: 1e-7, burst: 2.5, nodes: ['007']}")]
    [InlineData("{kind: delay, min: 0.1us, max: 1.5s, at: 2s}")]
    [InlineData("{kind: partition, nodes: ['a: b'], one_way: true}")]
    public void A_fault_crosses_with_every_key(string yaml)
    {
        var sent = FaultYaml.Read(yaml);

        Assert.True(
            WireCodec.TryReadAll<Command>(
                Samples.Encode<Command>(new AddFault(sent, sent.Targets is null ? null : [3])),
                out var read
            )
        );

        Assert.Equivalent(sent, ((AddFault)Assert.Single(read)).Spec, strict: true);
    }

    [Fact]
    public void Every_profile_crosses_with_its_settings() => Assert.All(Enum.GetValues<Profile>(), profile =>
        {
            var sent = RunConfig.Of(Samples.Example("faults")) with { Profile = new(profile, 5) };

            Assert.True(WireCodec.TryReadAll<Command>(Samples.Encode<Command>(sent), out var read));

            Assert.Equal(sent.Profile, ((RunConfig)Assert.Single(read)).Profile);
        });

    [Fact]
    public void Mutated_fragments_are_read_or_dropped_and_cost_little_memory()
    {
        var counters = new TaskCounters(new TaskId(1)) { Messages = 70_000, Latency = TimeSpan.FromSeconds(1) };
        var fragment = Pack(
            new RemotePacket(1, 300, 0, false, new byte[9]),
            new CommandBatch(7, new byte[5]),
            new CommandAck(
                7,
                "worker",
                2,
                new(
                    1,
                    default,
                    [CounterReport.Of((4, counters)), CounterReport.Of((5, counters))],
                    [new(default, 0, 1, new byte[3], 3, DeliveryOutcome.Lost, default)]
                )
            )
        )[0];
        var reassembler = NewReassembler();

        Mutate([fragment.ToBytes()], bytes => Fragment.TryRead(bytes) is { } read && reassembler.Add(read).Count > 0);

        Assert.Equal(3, reassembler.Add(fragment).Count);
    }

    [Theory]
    [InlineData("speech")]
    [InlineData("greenhouse")]
    [InlineData("faults")]
    public void Every_command_reads_back_and_its_mutations_are_read_or_refused(string example)
    {
        var deployment = Samples.Example(example);
        var placement = Samples.Place(deployment, 2);
        var provisioner = new SensorProvisioner(placement, deployment.Sensors.Frames);
        int[] roster = [.. deployment.Tasks[0].Expected.Select(entry => entry.Node).Order()];
        var sensors = Enumerable
            .Range(1, 2)
            .SelectMany(region => provisioner.CommandsFor(region, 0, roster, deployment.Sensors.Calibrate(0, roster)))
            .OfType<InstallSensor>();
        Command[] commands =
        [
            .. Samples.Provisioner(deployment, placement).CommandsFor(1, 1),
            sensors.First(),
            new AddReadings(new byte[8]),
            new SwitchFault(1, true),
            SetRoutes.Of([null, Host(1)]),
            InstallCheck.Of(0, deployment.Sensors.Calibrate(0, roster)),
            StartQuery.Of(0, new(default, new(Nodes: 3, Listed: roster, Area: new(default, default)), 9), default),
            new ReleaseFrames(0, 1, 128),
            new SendReport(),
            new RecordPackets(false, [10]),
            new EndRun(),
        ];

        var samples = commands
            .DistinctBy(command => (command as AddFault)?.Spec.GetType() ?? command.GetType())
            .Select(command => WireCodec.ToBytes(command))
            .ToList();

        foreach (var bytes in samples)
        {
            Assert.True(WireCodec.TryReadAll<Command>(bytes, out var read));
            Assert.Equal(bytes, Samples.Encode<Command>(read));
        }
        Mutate(samples, bytes => WireCodec.TryReadAll<Command>(bytes, out _));
    }

    [Fact]
    public void A_packet_enters_only_over_a_real_link_from_the_process_at_its_other_end()
    {
        var deployment = Samples.Example("faults");
        var placement = Samples.Place(deployment, 2);
        Address[] hosts = [Host(1), Host(2), Host(3)];
        using var worker = new TestWorker([
            .. Samples.Provisioner(deployment, placement).CommandsFor(1, 0),
            SetRoutes.Of(hosts),
        ]);
        var (own, theirs) = placement
            .NodesIn(1)
            .SelectMany(node => placement.NeighboursElsewhere(node).Select(other => (node, other)))
            .First(link => placement.RegionOf(link.other) == 2);
        var probe = new RemotePacket(
            theirs,
            own,
            0,
            false,
            PacketWriter.ToBytes(new Packet(new TaskId(0), PacketKind.Probe))
        );
        RemotePacket[] bad =
        [
            probe with
            {
                To = int.MaxValue,
            },
            probe with
            {
                To = theirs,
            },
            probe with
            {
                From = placement.NodesIn(2).First(node => deployment.Topology.Link(own, node) < 0),
            },
            probe with
            {
                Task = 1,
                Packet = PacketWriter.ToBytes(new Packet(new TaskId(1), PacketKind.Probe)),
            },
            probe with
            {
                Packet = PacketWriter.ToBytes(new Packet(new TaskId(1), PacketKind.Probe)),
            },
            probe with
            {
                Packet = probe.Packet[1..],
            },
        ];

        foreach (var remote in bad)
            worker.Region.Gateway.Receive(hosts[2], remote);
        worker.Region.Gateway.Receive(hosts[0], probe);
        worker.Region.Gateway.Receive(hosts[2], probe);
        worker.Settle();

        Assert.Equal(bad.Length + 1, worker.Dropped);
        var (to, echo) = Assert.Single(worker.Sent);
        Assert.Equal((hosts[2], theirs), (to, ((RemotePacket)echo).To));
    }

    private static Address Host(int port) => new("akka.tcp", Peer.SystemName, HostPort.Loopback, port);

    private static List<Fragment> Pack(params ClusterMessage[] messages) =>
        [.. Fragment.Split(Samples.Encode<ClusterMessage>(messages), 0)];

    private static void Mutate(IReadOnlyList<byte[]> samples, Func<byte[], bool> tryRead)
    {
        // Generating the readers takes memory too, but only once.
        Array.ForEach([typeof(Fragment), typeof(ClusterMessage), typeof(Command)], WireCodec.WarmUp);
        new Mutations(samples) { Count = 10_000, BytesPerByte = 100 }.Check(tryRead);
    }

    private Reassembler NewReassembler() => new(() => dropped++);
}
