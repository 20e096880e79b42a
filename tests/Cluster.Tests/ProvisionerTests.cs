using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Cluster.Tests;

public sealed class ProvisionerTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(8)]
    public void Regions_are_equal_and_few_links_cross_them(int workers)
    {
        var deployment = Grid(40);

        var placement = Samples.Place(deployment, workers);

        var sizes = Enumerable.Range(1, workers).Select(region => placement.NodesIn(region).Length).ToList();
        Assert.Equal([0], placement.NodesIn(0));
        Assert.Equal(1599, sizes.Sum());
        Assert.InRange(sizes.Max() - sizes.Min(), 0, 1);
        Assert.InRange(placement.CountCrossingLinks(), 2, deployment.Topology.LinkCount / 15);
    }

    [Fact]
    public void A_worker_that_takes_over_counts_the_frames_that_each_nodes_tasks_asked_for_as_spent()
    {
        var scenario = Samples.Example("faults").Scenario.With("tasks.1={query: n0, nodes: 4}");
        var deployment = Deployment.Build(scenario, Clock.Real);
        var ledger = new SpentFrameLedger(deployment.Tasks.Count, deployment.Sensors.Frames, deployment.Policy.Batch);
        var provisioner = Samples.Provisioner(deployment, Samples.Place(deployment, 1), ledger);
        ledger.NoteRoster(0, [1, 2]);
        ledger.NoteRoster(1, [2, 3]);

        ledger.NoteAsked(1, 7);
        foreach (var first in (int[])[32, 16, int.MaxValue - 20])
        {
            ledger.NoteOutbound(new ReceivedPacket(0, new Packet(default, default, Body: new Collect(1, first, 16))));
        }

        var nodes = provisioner.CommandsFor(1, predecessors: 1).OfType<AddNode>();
        ledger.NoteAsked(1, 99);

        Assert.Equal([0, 48, 48, 7, 0], nodes.Take(5).Select(node => node.SpentBefore));
    }

    [Fact]
    public void There_may_be_more_workers_than_nodes()
    {
        var placement = Samples.Place(Grid(2), 7);

        Assert.Equal([0, 1, 2, 3], Enumerable.Range(0, 8).SelectMany(placement.NodesIn).Order());
    }

    [Theory]
    [InlineData("speech")]
    [InlineData("greenhouse")]
    [InlineData("faults")]
    public void A_worker_is_sent_its_own_nodes_only_and_reads_them_bit_for_bit(string example)
    {
        var deployment = Samples.Example(example);
        var placement = Samples.Place(deployment, 2);
        int[] roster = [.. deployment.Tasks[^1].Expected.Select(entry => entry.Node).Order()];
        var task = deployment.Tasks.Count - 1;
        var calibration = deployment.Sensors.Calibrate(task, roster);
        var region = placement.RegionOf(roster.First(node => placement.RegionOf(node) > 0));
        List<Command> commands =
        [
            .. Samples.Provisioner(deployment, placement).CommandsFor(region, 0),
            .. new SensorProvisioner(placement, deployment.Sensors.Frames).CommandsFor(
                region,
                task,
                roster,
                calibration
            ),
        ];

        Assert.True(WireCodec.TryReadAll<Command>(Samples.Encode<Command>(commands), out var received));
        using var worker = new TestWorker(received);

        var own = roster.Intersect(placement.NodesIn(region)).ToList();
        Assert.Equal(placement.NodesIn(region), commands.OfType<AddNode>().Select(node => node.Address));
        Assert.Equal(own, commands.OfType<InstallSensor>().Select(sensor => sensor.Node));
        foreach (
            var (theirs, ours) in own.Select(node => (worker.Region.Open(new(task), node), calibration.Open(node)))
        )
        {
            for (var frame = 0; frame < deployment.Sensors.Frames; frame++)
                Assert.Equal(Read(ours, frame), Read(theirs, frame));
        }

        (string Readings, string Symbols) Read(Node.Formats.Feed feed, int frame)
        {
            var (readings, symbols) = (new double[feed.Format.Readings], new int[deployment.Policy.Code.L]);
            feed.Sensor.Read(frame, readings);
            feed.Format.Quantise(readings, [], symbols);
            return (string.Join(' ', readings.Select(BitConverter.DoubleToInt64Bits)), string.Join(' ', symbols));
        }
    }

    private static Deployment Grid(int side) =>
        Deployment.Build(
            Scenario.Parse(
                $"{{network: {{grid: {{columns: {side}, rows: {side}, spacing: 1}}, range: "
                    + $"1}}, sensors: {{random: {{frames: 1}}}}, tasks: [{{query: n0, nodes: 4}}]}}"
            ),
            Clock.Real
        );
}
