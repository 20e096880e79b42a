using Earshot.Adversary;
using Earshot.Emulation.Results;
using Xunit.Abstractions;

namespace Earshot.TestKit.Tests;

public sealed class NodeFaultTests(ITestOutputHelper output) : KitTest(output)
{
    public static TheoryData<string> Profiles =>
        [.. Enum.GetNames<Emulation.Scenarios.Profile>().Select(name => name.ToLowerInvariant())];

    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_crash_and_restart_of_any_node_at_any_step_breaks_no_promise(string profile)
    {
        for (var (steps, node) = (0, 0); steps < 700; steps += 13, node = (node + 1) % 9)
        {
            var network = Start(Grid, $"profile={profile}");
            for (var step = 0; step < steps; step++)
                network.Step();

            network.Crash($"n{node}");
            network.RunFor(Ms(steps));
            network.Restart($"n{node}");

            network.AssertPromisesKept();
        }
    }

    [Fact]
    public void A_query_node_that_stays_down_loses_the_remaining_frames()
    {
        var network = Start(Line);
        network.RunUntilEvent<FrameGraded>(graded => graded.Frame == 4);

        network.Crash("n0");

        Assert.Equal(new FrameCounts(Decoded: 5, Lost: 15), network.RunToEnd().Tasks[0].Frames);
        Assert.IsType<TaskEnded>(network.Events[^1]);
        network.AssertNothingLeftOver();
    }

    [Fact]
    public void A_node_is_honest_until_it_is_compromised()
    {
        var network = Start(Line);
        network.RunUntilEvent<FrameGraded>(graded => graded.Frame == 9);

        network.Compromise("n2", "poison");

        var task = network.RunToEnd().Tasks[0];
        Assert.Equal(new FrameCounts(Decoded: 10, Miscorrected: 10), task.Frames);
        Assert.Equal("poison", task.Attack.Nodes["n2"]);
        Assert.Contains(
            "wrong sum for the right one in 10 frames; the first is frame 10.",
            FailureOf(network.AssertSumsAreRight)
        );
    }

    [Fact]
    public void No_chance_of_decoding_is_given_once_a_node_is_compromised()
    {
        var (honest, attacked) = (Start(Line, "code.n=12"), Start(Line, "code.n=12"));
        attacked.Compromise("n1", "skip_errors");

        Assert.NotNull(honest.RunToEnd().Tasks[0].DecodeChance);
        Assert.Null(attacked.RunToEnd().Tasks[0].DecodeChance);
    }

    [Fact]
    public void A_relay_that_is_compromised_midway_reads_its_child_from_then_on()
    {
        var network = Start(Line);
        network.RunUntilEvent<FrameGraded>(graded => graded.Frame == 14);

        network.Compromise("n2", "eavesdrop");

        var attack = network.RunToEnd().Tasks[0].Attack;
        Assert.Equal(["n3"], attack.Reached);
        Assert.Equal(5.0 / 20, attack.FramesRecovered);
    }

    [Fact]
    public void The_leak_check_counts_all_that_a_node_heard_before_it_was_compromised()
    {
        var network = Start(Grid, "profile=sealed");
        network.RunUntilEvent<FrameGraded>(graded => graded.Frame == 30);

        network.Compromise("n0", "split");
        network.Compromise("n1", "eavesdrop");

        var leak = network.RunToEnd().Leak;
        Assert.Equal((40, 7, 7), (leak.Frames, leak.SmallestGroup, leak.LargestGroup));
        network.AssertLeakClaimHolds();
    }

    [Fact]
    public void A_behaviour_of_ones_own_takes_effect()
    {
        var network = Start(Line);
        network.Compromise("n3", new MuteFrom(frame: 7));

        var frames = network.RunToEnd().Tasks[0].FrameLog;

        Assert.Equal((4, 3), (frames[6].Contributors.Count, frames[7].Contributors.Count));
    }

    [Fact]
    public void Faults_that_make_no_sense_are_refused()
    {
        var network = Start(Line);
        network.Compromise("n1", "jam");
        network.Crash("n3");

        Assert.Throws<InvalidOperationException>(() => network.Compromise("n1", "drop"));
        Assert.Throws<InvalidOperationException>(() => network.Crash("n3"));
        Assert.Throws<InvalidOperationException>(() => network.Restart("n2"));
        Assert.Contains("'jam'", Assert.Throws<ArgumentException>(() => network.Compromise("n2", "jamm")).Message);
        Assert.Contains(
            "in the scenario",
            Assert.Throws<ArgumentException>(() => network.Compromise("n0", "repeat")).Message
        );
        network.RunToEnd();
        Assert.StartsWith("Every task has ended", FailureOf(() => network.Crash("n2")));
    }

    private sealed class MuteFrom(int frame) : IBehaviour
    {
        public bool OnSending(Turn turn, Span<int> word) => turn.Frame < frame;
    }
}
