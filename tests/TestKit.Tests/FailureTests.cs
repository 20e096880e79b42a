using System.Text;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Xunit.Abstractions;

namespace Earshot.TestKit.Tests;

/// <summary>Each of the kit's checks can fail, and says why.</summary>
public sealed class FailureTests(ITestOutputHelper output) : KitTest(output)
{
    [Fact]
    public void A_failure_shows_the_seed_and_the_last_packets()
    {
        var network = Start(Line);
        SumsFrom(network, "n3").Nth(1).Drop();
        network.RunUntilEvent<TreeFormed>();

        var failure = FailureOf(() => network.RunUntilEvent<FrameGraded>(within: Ms(10)));

        Assert.Contains("seed is 5", failure);
        Assert.Contains("ms  sum: tree 1 has formed, of n0, n1, n2, n3", failure);
        Assert.Contains("ms  n3 -> n2  PartialSum, frame 0, of n3  [dropped]", failure);
    }

    [Fact]
    public void A_filter_that_matched_nothing_fails_the_run()
    {
        var network = Start(Line);
        SumsFrom(network, "n0").Drop();
        SumsFrom(network, "n1").Nth(21).Hold();
        network.Partition();

        Assert.StartsWith(
            "Drop of packets from n0 of kind PartialSum matched no packet. "
                + "Hold of packets from n1 of kind PartialSum matched no packet: it was to skip 20, and saw only 20. "
                + "Partition of packets between no nodes and the rest matched no packet.",
            FailureOf(network.AssertSumsAreRight)
        );
    }

    [Fact]
    public void A_filter_that_matched_nothing_fails_a_test_that_never_ran_to_the_end()
    {
        var test = new OtherTest(new Printed());
        test.Begin(Line).Packets.From("n1").Drop();

        Assert.StartsWith("Drop of packets from n1 matched no packet.", FailureOf(test.Dispose));
    }

    [Fact]
    public void The_output_of_a_test_has_a_drawn_seed_whatever_assertion_failed()
    {
        var printed = new Printed();
        var test = new OtherTest(printed);
        var network = test.Begin(Line.Replace("seed: 5", ""));
        network.RunFor(Ms(1));

        test.Dispose();

        Assert.Contains($"seed is {network.Seed}", printed.ToString());
        Assert.Contains("n0 -> n1  Explore", printed.ToString());
    }

    [Fact]
    public void Sums_are_not_called_right_if_there_were_none()
    {
        var network = Start(Line);
        network.Crash("n0");

        Assert.StartsWith("sum: no frame gave a sum", FailureOf(network.AssertSumsAreRight));
    }

    [Fact]
    public void A_query_node_that_sums_only_itself_has_kept_no_promise()
    {
        var network = Start(Line);
        network.Packets.Drop();

        Assert.StartsWith("sum: no frame gave a sum", FailureOf(network.AssertPromisesKept));
    }

    [Fact]
    public void Each_task_needs_a_sum_of_its_own_unless_it_is_past_the_limit()
    {
        const string Tasks = "tasks=[{name: a, query: n0, nodes: 2}, {name: b, query: n3, nodes: 4}]";
        var (crashed, tooLarge) = (Start(Line, Tasks), Start(Line, Tasks, "code.lambda=4"));
        crashed.Crash("n3");

        Assert.StartsWith("b: no frame gave a sum", FailureOf(crashed.AssertSumsAreRight));
        tooLarge.AssertSumsAreRight();
    }

    [Fact]
    public void A_compromise_that_meets_no_sum_proves_nothing()
    {
        var late = Start(Line);
        late.RunUntilEvent<FrameGraded>(graded => graded.Frame == 19);
        late.Compromise("n1", "jam");
        var down = Start(Grid, "profile=sealed", "compromised=[{node: n8, behaviour: eavesdrop}]");
        down.Crash("n8");

        Assert.StartsWith("The compromise of n1 in any later sum matched no packet.", FailureOf(() => late.RunToEnd()));
        Assert.StartsWith("No compromised node took part in a sum", FailureOf(down.AssertLeakClaimHolds));
    }

    [Fact]
    public void A_missed_expectation_is_a_broken_promise()
    {
        var network = Start(Line, "expect={complete: 1}");
        SumsFrom(network, "n3").InFrame(2).Drop();

        Assert.StartsWith("sum: expected at least 100% of frames", FailureOf(network.AssertPromisesKept));
    }

    [Fact]
    public void State_that_a_node_keeps_is_noticed()
    {
        var network = Start(Line);
        network.RunUntilEvent<TaskEnded>();
        network.SetupOf("n2").Counters.OpenTasks++;

        Assert.StartsWith(
            "After every task had ended, state was left in n2.",
            FailureOf(network.AssertNothingLeftOver)
        );
    }

    [Fact]
    public void The_leak_claim_needs_a_profile_that_makes_it_and_an_attacker()
    {
        Assert.StartsWith("The paper profile makes no leak claim", FailureOf(Start(Line).AssertLeakClaimHolds));
        Assert.StartsWith("No node was compromised", FailureOf(Start(Line, "profile=sealed").AssertLeakClaimHolds));
    }

    [Fact]
    public void A_node_that_leaves_its_masks_out_breaks_the_leak_claim()
    {
        var network = Start(Line, "profile=sealed");
        var leaf = network.SetupOf("n3");
        leaf.Hooks = new Unmasked(leaf.Hooks);
        network.Compromise("n2", "eavesdrop");

        Assert.Contains("can read a sum of 1 honest reading (n3)", FailureOf(network.AssertLeakClaimHolds));
    }

    private sealed class OtherTest(ITestOutputHelper output) : NetworkTest(output)
    {
        public TestNetwork Begin(string yaml) => Start(Scenario.Parse(yaml));
    }

    private sealed class Printed : ITestOutputHelper
    {
        private readonly StringBuilder text = new();

        public void WriteLine(string message) => text.AppendLine(message);

        public void WriteLine(string format, params object[] args) => text.AppendLine(format);

        public override string ToString() => text.ToString();
    }

    /// <summary>Tells the leak checker's witness of everything but the node's masks.</summary>
    private sealed class Unmasked(NodeHooks witness) : NodeHooks
    {
        public override void Reading(TaskId task, int frame, Span<double> readings) =>
            witness.Reading(task, frame, readings);

        public override void Summed(
            TaskId task,
            Collect batch,
            Rope<int> contributors,
            ulong maskBalance,
            Span<int> words
        ) => witness.Summed(task, batch, contributors, maskBalance, words);

        public override Message Sending(TaskId task, int neighbour, Message message) =>
            witness.Sending(task, neighbour, message);
    }
}
