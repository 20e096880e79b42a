using Earshot.Emulation.Results;
using Earshot.TestKit;
using Xunit.Abstractions;

namespace NetworkTests;

public sealed class FaultInjectionTests(ITestOutputHelper output) : NetworkTest(output)
{
    // n0 asks for the sum of all nine nodes. Each node hears those beside, above and below it:
    //
    //   n0 - n1 - n2
    //   |    |    |
    //   n3 - n4 - n5
    //   |    |    |
    //   n6 - n7 - n8
    private const string Grid = """
        seed: 1
        network: {grid: {columns: 3, rows: 3, spacing: 8}, range: 10}
        sensors: {random: {frames: 60}}
        protocol: {batch: 1, window: 1}
        tasks: [{name: sum, query: n0, nodes: 9}]
        """;

    [Fact]
    public void A_lost_partial_sum_is_sent_again()
    {
        var network = Start(Grid);
        network.Packets.From("n3").OfKind(MessageKind.PartialSum).Nth(3).Drop();

        var task = network.RunToEnd().Tasks[0];

        Assert.Equal(60, task.CompleteFrames);
        Assert.Equal(1, task.Trees);
        network.AssertPromisesKept();
    }

    [Fact]
    public void The_tree_is_repaired_when_a_partial_sum_never_arrives()
    {
        var network = Start(Grid);
        network.Packets.From("n3").OfKind(MessageKind.PartialSum).Nth(3).WithRetries().Drop();

        var third = network.RunUntilEvent<FrameGraded>(graded => graded.Frame == 2);
        var repaired = network.RunUntilEvent<TreeFormed>(within: TimeSpan.FromSeconds(1));

        Assert.DoesNotContain("n3", third.Contributors);
        Assert.Contains("n3", repaired.Nodes);
        network.AssertPromisesKept();
    }

    [Fact]
    public void Nodes_find_a_way_around_a_crashed_relay_and_take_it_back()
    {
        var network = Start(Grid);
        Assert.Equal("n3", network.RunUntilEvent<TreeFormed>().Parents["n6"]);

        network.Crash("n3");
        Assert.Equal("n7", network.RunUntilEvent<TreeFormed>().Parents["n6"]);

        network.Restart("n3");
        Assert.Equal("n3", network.RunUntilEvent<TreeFormed>().Parents["n6"]);
        network.AssertPromisesKept();
    }

    [Fact]
    public void A_partition_leaves_nodes_out_of_the_sum_until_it_heals()
    {
        var network = Start(Grid);
        network.RunUntilEvent<FrameGraded>(graded => graded.Frame == 10);

        network.Partition("n2", "n5", "n8");
        network.RunUntilEvent<FrameGraded>(graded => graded.Contributors.Count == 6);

        network.Heal();
        network.RunUntilEvent<FrameGraded>(graded => graded.Contributors.Count == 9);
        network.AssertSumsAreRight();
        network.AssertNothingLeftOver();
    }

    [Fact]
    public void The_query_node_notices_a_sum_that_was_altered_on_the_air()
    {
        var network = Start(Grid);
        var sumOfFrame5 = network.Packets.From("n1").OfKind(MessageKind.PartialSum).InFrame(5);
        sumOfFrame5.Alter(sum => sum.WithSymbols(sum.Symbols.Reverse()));

        var frames = network.RunToEnd().Tasks[0].FrameLog;

        Assert.Equal(FrameStatus.Undecodable, frames[5].Status);
        network.AssertSumsAreRight();
    }

    [Fact]
    public void A_compromised_node_that_jams_is_evicted()
    {
        var network = Start(Grid, "profile=sealed");
        var probe = CreateTestProbe();
        network.Subscribe<NodeEvicted>(probe);
        network.RunUntilEvent<FrameGraded>(graded => graded.Frame == 10);

        network.Compromise("n5", "jam");
        network.RunToEnd();

        probe.ExpectMsg<NodeEvicted>(evicted => evicted is { Node: "n5", Reason: EvictionReason.SpoiledSums });
        network.AssertSumsAreRight();
        network.AssertLeakClaimHolds();
    }

    [Fact]
    public void A_sealed_node_adds_nothing_to_a_sum_of_two()
    {
        var network = Start(Grid, "profile=sealed");
        var probe = CreateTestProbe();
        var parent = network.Replace("n0", probe);

        parent.Explore("n1");
        parent.Enrol("n1");
        parent.Roster("n1", members: ["n0", "n1"]);
        parent.Collect("n1", firstFrame: 0, frames: 1);
        network.RunFor(TimeSpan.FromMilliseconds(10));

        probe.ExpectMsg<PacketView>(packet => packet.Kind == MessageKind.Explored);
        probe.ExpectMsg<PacketView>(packet => packet.Kind == MessageKind.SubtreeReport);
        probe.ExpectMsg<PacketView>(packet => packet.Kind == MessageKind.Accepted);
        var sum = probe.ExpectMsg<PacketView>(packet => packet.Kind == MessageKind.PartialSum);
        Assert.Empty(sum.Nodes);
        Assert.Equal([0], sum.Symbols.Distinct());
    }
}
