using Earshot.Emulation.Results;
using Earshot.Node.Messages;
using Xunit.Abstractions;

namespace Earshot.TestKit.Tests;

public sealed class FilterTests(ITestOutputHelper output) : KitTest(output)
{
    [Fact]
    public void Packets_are_matched_by_sender_receiver_kind_frame_task_and_count()
    {
        var network = Start(Line, "tasks=[{name: a, query: n0, nodes: 4}, {name: b, query: n3, nodes: 4}]");
        var byCount = Record(SumsFrom(network, "n2").InTask("a").Skip(4).Take(2));
        var byFrame = Record(network.Packets.To("n2").OfKind(MessageKind.PartialSum).InFrame(7));

        network.RunToEnd();

        Assert.Equal(
            ["n2 -> n1  PartialSum, frame 4, of n2, n3, in a", "n2 -> n1  PartialSum, frame 5, of n2, n3, in a"],
            byCount.Select(packet => packet.ToString())
        );
        Assert.Equal(["n1 b", "n3 a"], byFrame.Select(packet => $"{packet.From} {packet.Task}").Order());
        Assert.All(byFrame, packet => Assert.Equal([7], packet.Frames));
    }

    [Fact]
    public void A_dropped_packet_costs_a_retry_and_with_its_retries_a_subtree()
    {
        var (once, always) = (Start(Line), Start(Line));
        var first = SumsFrom(once, "n2").Nth(3).Drop();
        var second = SumsFrom(always, "n2").Nth(3).WithRetries().Drop();

        var (recovered, repaired) = (once.RunToEnd().Tasks[0], always.RunToEnd().Tasks[0]);

        Assert.Equal((1, 20, 1), (first.Matches, recovered.CompleteFrames, recovered.Trees));
        Assert.InRange(second.Matches, 20, 30);
        Assert.Equal(["n0", "n1"], repaired.FrameLog[2].Contributors);
        Assert.Equal((19, 2), (repaired.CompleteFrames, repaired.Trees));
    }

    [Fact]
    public void A_delay_holds_its_frame_up_by_that_time()
    {
        var network = Start(Line);
        SumsFrom(network, "n1").InFrame(3).Delay(Ms(1));

        var frames = network.RunToEnd().Tasks[0].FrameLog;

        Assert.Equal(frames[2].Latency + Ms(1), frames[3].Latency);
    }

    [Fact]
    public void A_duplicate_arrives_twice()
    {
        var network = Start(Line);
        network.Replace("n1", TestActor);
        network.Packets.Nth(1).Duplicate();

        network.RunFor(Ms(3));

        Assert.Equal(
            [MessageKind.Explore, MessageKind.Explore],
            ReceiveN(2).Cast<PacketView>().Select(packet => packet.Kind)
        );
    }

    [Fact]
    public void A_held_packet_arrives_only_when_it_is_released()
    {
        var network = Start(Line);
        var hold = SumsFrom(network, "n1").InFrame(0).Hold();
        network.RunUntil(() => hold.Matches == 3);
        Assert.Empty(network.Events.OfType<FrameGraded>());
        var releasedAt = network.Now;

        hold.Lift();

        Assert.Equal(releasedAt + Ms(2), network.RunUntilEvent<FrameGraded>().Time);
        network.AssertPromisesKept();
    }

    [Fact]
    public void A_damaged_packet_is_rejected_and_sent_again()
    {
        var network = Start(Line);
        SumsFrom(network, "n2").Take(2).Damage();

        var task = network.RunToEnd().Tasks[0];

        Assert.Equal((2, 20), (task.NodeTraffic["n1"].Rejected, task.CompleteFrames));
    }

    [Fact]
    public void Altered_symbols_contributors_and_frames_reach_the_receiver()
    {
        var network = Start(Line, "code.lambda=0");
        SumsFrom(network, "n3")
            .InFrame(1)
            .Alter(sum => sum.WithSymbols(sum.Symbols.Select((x, i) => i < 3 ? x - 1 : x)));
        SumsFrom(network, "n3").InFrame(2).Alter(sum => sum.WithNodes());
        network.Packets.To("n3").OfKind(MessageKind.Collect).InFrame(3).Alter(call => call.WithFrames(9, 1));

        var frames = network.RunToEnd().Tasks[0].FrameLog;

        Assert.Equal((FrameStatus.Decoded, 3), (frames[1].Status, frames[1].WrongSymbols));
        Assert.Equal(["n0", "n1", "n2"], frames[2].Contributors);
        Assert.Equal(FrameStatus.Miscorrected, frames[3].Status);
    }

    [Fact]
    public void What_a_filter_throws_reaches_the_test()
    {
        var network = Start(Line);
        network.Packets.Nth(1).Alter(packet => packet.WithSymbols([1]));

        Assert.Contains(
            "Only a PartialSum",
            Assert.Throws<InvalidOperationException>(() => network.RunToEnd()).Message
        );
    }

    [Fact]
    public void A_fault_sees_no_packet_that_an_earlier_one_dropped_but_a_probe_does()
    {
        var network = Start(Line);
        SumsFrom(network, "n3").Nth(1).Drop();
        var later = SumsFrom(network, "n3").InFrame(0).Duplicate();
        var watch = SumsFrom(network, "n3").InFrame(0).CopyTo(TestActor);

        network.RunToEnd();

        Assert.Equal((1, 2), (later.Matches, watch.Matches));
        Assert.Equal(ExpectMsg<PacketView>().Symbols, ExpectMsg<PacketView>().Symbols);
    }

    [Fact]
    public void A_forbidden_packet_fails_the_test_and_its_absence_does_not()
    {
        var network = Start(Line);
        network.Packets.OfKind(MessageKind.Roster).Forbid();
        network.Packets.From("n2").OfKind(MessageKind.Close).Forbid();

        Assert.StartsWith("A forbidden packet was sent: n2 -> n3  Close.", FailureOf(() => network.RunToEnd()));
    }

    [Fact]
    public void Filters_work_on_a_shared_channel()
    {
        var network = Start(Line, "network.radio={standard: ieee802154}");
        SumsFrom(network, "n3").InFrame(4).Drop();

        Assert.Equal(["n0", "n1", "n2"], network.RunToEnd().Tasks[0].FrameLog[4].Contributors);
        network.AssertPromisesKept();
    }

    [Fact]
    public void An_unknown_name_is_refused_at_once()
    {
        var network = Start(Line);

        Assert.Contains("no node 'n9'", Assert.Throws<ArgumentException>(() => network.Packets.From("n9")).Message);
        Assert.Contains("'sum'", Assert.Throws<ArgumentException>(() => network.Packets.InTask("summ")).Message);
    }

    [Fact]
    public void Every_message_of_the_protocol_has_a_kind()
    {
        var messages = typeof(Message)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Message)) && !type.IsAbstract);

        var kinds = messages.Select(type =>
            MessageKinds.Of(
                new Packet(
                    default,
                    PacketKind.Call,
                    Body: (Message)System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type)
                )
            )
        );

        Assert.Equal(messages.Count(), kinds.Distinct().Count());
    }
}
