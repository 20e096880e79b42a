using Akka.Actor;
using Earshot.Node.Messages;
using Earshot.Node.Tests;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Query.Tests;

public sealed class QueryActorSpec : ActorSpec
{
    private static readonly TreeEntry[] Tree =
    [
        new(new Rank(0, 0, Self), -1),
        new(new Rank(1, 2, 7), Self),
        new(new Rank(1, 3, 2), Self),
    ];

    private int askedUpTo;

    [Fact]
    public void It_searches_deeper_until_there_are_enough_nodes_and_admits_the_first()
    {
        StartQuery(nodes: 4, frames: 1);
        Assert.Equal(1, Survey(Tree).MaxHops);
        TreeEntry[] second = [new(new Rank(2, 9, 1), 7), new(new Rank(2, 4, 3), 2)];
        Assert.Equal(2, Survey([.. Tree, .. second]).MaxHops);

        var admit = ExpectCall<Admit>(Self);
        Answer(admit, new SubtreeReport(new Rope<TreeEntry>([.. Tree, second[1]]), false));

        Assert.Equal(second[1].Rank, ((Admit)admit.Packet.Body).Last);
        Assert.Equal([2, 3, Self, 7], ExpectMsg<TreeFormed>().Roster);
    }

    [Theory]
    [InlineData(6, true)]
    [InlineData(7, false)]
    public void It_decodes_up_to_t_errors_and_says_when_it_cannot(int errors, bool decodes)
    {
        var word = Codeword(42);
        for (var i = 0; i < errors; i++)
            word[2 * i] = (word[2 * i] + 1 + i) % 251;

        Answer(StartSumming(frames: 1), SumOf(word, Self, 7, 2));

        var batch = ExpectMsg<BatchSummed>();
        Assert.Equal([2, Self, 7], batch.Contributors);
        Assert.Equal(decodes, batch.Frames[0].Decoded);
        Assert.Equal(decodes, batch.Frames[0].Values.Totals.All(total => total == 42));
    }

    [Theory]
    [InlineData(new[] { Self, 7, 7 }, 0)]
    [InlineData(new[] { Self, 7, 9 }, 0)]
    [InlineData(new[] { Self, 7, 2 }, 1)]
    public void A_sum_that_names_a_node_twice_or_a_stranger_or_is_still_masked_is_lost(
        int[] contributors,
        ulong balance
    )
    {
        Answer(StartSumming(frames: 1), SumOf(Codeword(42), contributors) with { MaskBalance = balance });
        Assert.Null(Assert.Single(ExpectMsg<BatchSummed>().Frames));
    }

    [Fact]
    public void It_never_has_more_than_a_window_on_its_way_and_reports_in_order()
    {
        const int frames = 500;
        var open = new List<Sent> { StartSumming(frames) };
        var (asked, reported, most) = (1, 0, 0);
        while (open.Count > 0)
        {
            most = Math.Max(most, asked - reported);
            foreach (var call in Enumerable.Reverse(open))
            {
                var batch = (Collect)call.Packet.Body;
                Answer(
                    call,
                    SumOf(
                        [.. Enumerable.Range(batch.First, batch.Count).SelectMany(frame => Codeword(frame % 251))],
                        Self,
                        7,
                        2
                    )
                );
            }

            while (reported < asked)
            {
                foreach (var frame in ExpectMsg<BatchSummed>().Frames)
                    Assert.Equal(reported++ % 251, frame.Values.Totals[0]);
            }

            open.Clear();
            while (asked < askedUpTo)
            {
                open.Add(ExpectCall<Collect>(Self));
                asked += ((Collect)open[^1].Packet.Body).Count;
            }
        }

        Assert.Equal((frames, Policy.Window * Policy.Batch), (reported, most));
        Answer(ExpectCall<Close>(Self), Ack.Yes);
        ExpectMsg<TaskClosed>();
    }

    [Fact]
    public void After_a_loss_it_forms_a_new_tree_among_the_same_members()
    {
        var collect = StartSumming(frames: 2);
        Answer(collect, SumOf(Codeword(1), Self, 2) with { Changed = true });

        var explore = (Explore)ExpectCall<Explore>(Self).Packet.Body;
        Assert.Equal([2, Self, 7], explore.Scope.Roster);
        Assert.True(explore.Epoch > ((Collect)collect.Packet.Body).Epoch);
    }

    private void StartQuery(int nodes, int frames)
    {
        var (host, order) = (Setup(Policy, 2, 7), new TaskRequest(Task, new Bound(nodes), frames));
        Action<QueryReport> report = Report;
        Start(Props.Create(() => new QueryActor(host, order, Port, report)));
        Tell(new Begin());
    }

    private void Report(QueryReport report)
    {
        if (report is FramesAsked frames)
            askedUpTo = frames.EndFrame;
        else
            TestActor.Tell(report);
    }

    private Node.Messages.Scope Survey(TreeEntry[] found)
    {
        var explore = ExpectCall<Explore>(Self);
        Answer(explore, Explored.Yes);
        Answer(ExpectCall<Enrol>(Self), new SubtreeReport(new Rope<TreeEntry>(found), false));
        return ((Explore)explore.Packet.Body).Scope;
    }

    private Sent StartSumming(int frames)
    {
        StartQuery(Tree.Length, frames);
        Survey(Tree);
        ExpectMsg<TreeFormed>();
        Tell(new Proceed(Symbols));
        ExpectSilence();
        Tell(new Release(frames));
        return ExpectCall<Collect>(Self);
    }
}
