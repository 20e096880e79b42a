using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Xunit.Abstractions;

namespace Earshot.TestKit.Tests;

public sealed class ClockTests(ITestOutputHelper output) : KitTest(output)
{
    [Theory]
    [InlineData("profile=paper")]
    [InlineData("profile=hardened")]
    [InlineData("profile=sealed", "compromised=[{node: n4, behaviour: jam}]")]
    [InlineData("faults=[{kind: loss, rate: 0.2}, {kind: crash, node: n0, frame: 5, until_frame: 9}]")]
    public void A_run_that_is_left_alone_is_the_one_that_the_emulator_gives(params string[] overrides) =>
        Assert.Equal(
            Emulator.Run(Scenario.Parse(Grid, null, overrides)).ToJson(),
            Start(Grid, overrides).RunToEnd().ToJson()
        );

    [Fact]
    public void Nothing_happens_until_the_clock_is_moved_and_then_only_what_is_due()
    {
        var network = Start(Line);
        var offers = Record(network.Packets.OfKind(MessageKind.Explore));
        Assert.Empty(offers);

        network.RunFor(Ms(3));

        Assert.Equal(Ms(3), network.Now);
        Assert.Equal([("n0", Ms(0)), ("n1", Ms(2))], offers.Select(offer => (offer.From, offer.Time)));
    }

    [Fact]
    public void Single_steps_reach_the_end()
    {
        var network = Start(Line);
        var steps = 0;
        while (network.Step())
            steps++;

        Assert.InRange(steps, 20 * 6, 2000);
        Assert.IsType<TaskEnded>(network.Events[^1]);
    }

    [Fact]
    public void A_wait_past_its_budget_names_the_condition_and_stops_the_clock_in_time()
    {
        var network = Start(Line);

        var failure = FailureOf(() => network.RunUntil(() => network.Events.Count > 0, within: Ms(5)));

        Assert.StartsWith("() => network.Events.Count > 0 did not come to hold within the budget of 5ms", failure);
        Assert.Equal(Ms(5), network.Now);
        Assert.StartsWith("sum did not end within the budget of 50ms", FailureOf(() => network.RunToEnd(Ms(50))));
    }

    [Fact]
    public void A_wait_for_what_cannot_come_says_that_the_network_is_idle() =>
        Assert.StartsWith(
            "No such NodeEvicted came before the network fell idle",
            FailureOf(() => Start(Line).RunUntilEvent<NodeEvicted>())
        );

    [Fact]
    public void A_wait_for_an_event_that_has_passed_says_so()
    {
        var network = Start(Line);
        network.RunFor(Ms(100));

        Assert.Contains(
            "One came before this wait began, at 24 ms",
            FailureOf(() => network.RunUntilEvent<TreeFormed>())
        );
    }

    [Fact]
    public void A_condition_on_the_time_holds_even_after_the_last_event()
    {
        var network = Start(Line);

        network.RunUntil(() => network.Now > TimeSpan.FromMinutes(5), within: TimeSpan.FromMinutes(6));

        Assert.Equal(TimeSpan.FromMinutes(6), network.Now);
    }

    [Fact]
    public void Waits_take_the_frames_of_one_batch_one_by_one()
    {
        var network = Start(Grid);

        var frames = Enumerable.Range(0, 40).Select(_ => network.RunUntilEvent<FrameGraded>().Frame);

        Assert.Equal(Enumerable.Range(0, 40), frames);
    }

    [Fact]
    public void A_graded_frame_has_its_own_rows()
    {
        var graded = Start(Line, "protocol={batch: 4}").RunUntilEvent<FrameGraded>(frame => frame.Frame == 6);

        Assert.Equal(FrameStatus.Decoded, graded.Status);
        Assert.Equal(Enumerable.Range(48, 8).Select(row => $"{row}"), graded.Rows.Select(row => row.Time));
        Assert.All(graded.Rows, row => Assert.Equal(row.Truth, row.Value));
    }

    [Fact]
    public void A_probe_gets_the_events_in_order()
    {
        var network = Start(Line, "sensors.random.frames=2");
        network.Subscribe<NetworkEvent>(TestActor);

        network.RunToEnd();

        Assert.Equal(["n0", "n1", "n2", "n3"], ExpectMsg<TreeFormed>().Nodes);
        Assert.Equal([0, 1], [ExpectMsg<FrameGraded>().Frame, ExpectMsg<FrameGraded>().Frame]);
        Assert.Equal("sum", ExpectMsg<TaskEnded>().Task);
    }

    [Fact]
    public void A_filter_cannot_move_the_clock()
    {
        var network = Start(Line);
        network.Packets.Where(_ => !network.Step()).Forbid();

        Assert.Throws<InvalidOperationException>(() => network.RunToEnd());
    }
}
