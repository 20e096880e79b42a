using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.LoneNode;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Node.Tests;

/// <summary>Attacks and the leak checker's witness see a node only through its hooks.</summary>
public sealed class HookTests
{
    [Theory]
    [InlineData(true, "joined reading encoded adding masked summed")]
    [InlineData(false, "joined adding summed")]
    public void Hooks_see_each_step_that_the_node_really_takes_in_order(bool contributes, string steps)
    {
        var hooks = new Recorder();
        var node = new LoneNode(NodeAt(5, Sealed(), [Parent, 7]) with { Hooks = hooks }).Join([7]);
        node.Ask(Parent, RosterOf(0, 1, contributes ? 5 : 6), node.ReportOf);

        node.Ask(Parent, new Collect(1, 0, 1), child => SumOf(Codeword(1), child));

        Assert.Equal(steps, string.Join(' ', hooks.Steps));
    }

    private sealed class Recorder : NodeHooks
    {
        public List<string> Steps { get; } = [];

        public override void JoinedTree(TaskId task, long epoch, IMaskKeys keys, FrameFormat format) =>
            Steps.Add("joined");

        public override void Reading(TaskId task, int frame, Span<double> readings) => Steps.Add("reading");

        public override void Encoded(TaskId task, Collect batch, int frame, ReadOnlySpan<int> word) =>
            Steps.Add("encoded");

        public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words) =>
            Steps.Add("adding");

        public override void Masked(TaskId task, Collect batch, Masks masks, ReadOnlySpan<int> words) =>
            Steps.Add("masked");

        public override void Summed(
            TaskId task,
            Collect batch,
            Rope<int> contributors,
            ulong maskBalance,
            Span<int> words
        ) => Steps.Add("summed");
    }
}
