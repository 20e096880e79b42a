using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Schemes;
using Earshot.Schemes.Masking;
using static Earshot.Adversary.Tests.AttackRuns;

namespace Earshot.Adversary.Tests;

public class PartnerTests
{
    [Fact]
    public void A_node_whose_partners_withhold_is_not_summed_with_the_query_node_alone()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("at.csv"), "id,x,y\nq,0,0\nv,9,0\na,14,8\nb,14,-8\n");
        var task = (
            Grid(4, Profile.Hardened) with
            {
                Network = new NetworkSpec { Positions = folder.PathOf("at.csv"), Range = 10 },
                Tasks = [new TaskSpec { Query = "q", Nodes = 4 }],
                MinPartners = 3,
            }
        ).Run();
        Assert.Equal(40, task.Frames.Decoded);
        Assert.All(task.FrameLog, frame => Assert.Equal(["q"], frame.Contributors));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(4, 0)]
    [InlineData(4, 0.2)]
    public void Those_who_contribute_are_the_largest_set_in_which_each_has_its_partners(int partners, double loss)
    {
        var cascades = 0;
        for (var seed = 1; seed <= 6; seed++)
        {
            var scenario = Scenario.Parse(
                $$"""
                seed: {{seed}}
                profile: hardened
                min_partners: {{partners}}
                network: {disc: {nodes: 30, radius: 22}, range: 10}
                code: {p: 1021, n: 80, l: 16, lambda: 1}
                sensors: {random: {frames: 2} }
                tasks: [{query: n0, nodes: 30}]
                faults: [{kind: loss, rate: {{loss}} }]
                """
            );
            var (task, deployment) = (scenario.Run(), Deployment.Build(scenario, Clock.Virtual));
            var left = task.Members.Select(id => deployment.Layout.Find(id)!.Value).ToHashSet();
            var rounds = 0;
            while (left.Where(IsShort).ToList() is [_, ..] leaving)
            {
                left.ExceptWith(leaving);
                rounds++;
            }

            cascades += rounds > 1 ? 1 : 0;
            Assert.Equal(2, task.Frames.Decoded);
            Assert.Equal(left.Order().Select(node => deployment.Layout.Ids[node]), task.FrameLog[1].Contributors);

            bool IsShort(int node) =>
                node != deployment.Tasks[0].Query
                && deployment.Topology.Neighbours(node).ToArray().Count(left.Contains) < partners;
        }

        Assert.True(cascades > 0);
    }

    [Fact]
    public void A_node_that_withholds_leaves_masked_a_neighbour_that_was_made_to_sum_before_it_heard()
    {
        var quorum = new PartnerQuorum(new Place(summing: 2), minPartners: 3);
        quorum.OnMembers([1, 2], () => { });
        Assert.False(quorum.IsMet);
        Assert.Equal([1], quorum.MaskedWith);
    }

    private sealed class Place(int summing) : ITreePlace
    {
        public long Epoch => 1;

        public bool IsGroup => false;

        public bool IsRoot => false;

        public int[] Neighbours => [1, 2];

        public int Parent => throw new NotSupportedException();

        public int[] Children => throw new NotSupportedException();

        public int NodeCount => throw new NotSupportedException();

        public int? Limit => throw new NotSupportedException();

        public bool Allows(int firstFrame, int frames) => throw new NotSupportedException();

        public Feed OpenSensor() => throw new NotSupportedException();

        public void NoteRefusal(RosterFlaw flaw) => throw new NotSupportedException();

        public void Leave() => throw new NotSupportedException();

        public void Call(int[] neighbours, TreeCall call, Action<Message?[]> onReplies) =>
            onReplies([.. neighbours.Select(neighbour => new Ack(neighbour != summing))]);

        public void CallSubtree(TreeCall call, Action<SubtreeReport> onReported) => throw new NotSupportedException();
    }
}
