using Earshot.Node.Messages;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.LoneNode;

namespace Earshot.Node.Tests;

/// <summary>Which calls node 5 takes from whom, from joining a tree to the end of the task.</summary>
public sealed class MembershipTests
{
    private const int Other = 2;

    private readonly LoneNode node = new(NodeAt(5, Paper(), [Parent, Other, 7, 8]));

    [Fact]
    public void A_child_that_has_found_a_better_parent_is_left_out_and_disturbs_nothing() =>
        Assert.Equal(("5 7", false), Enrol(eighth: SubtreeReport.Empty));

    [Fact]
    public void A_child_that_is_silent_or_refuses_is_left_out_and_disturbs_the_tree()
    {
        Assert.Equal(("5 7", true), Enrol(eighth: null));
        Assert.Equal(("5 7", true), Enrol(eighth: Ack.No, epoch: 2));
    }

    [Fact]
    public void A_question_for_the_root_is_passed_up_and_refused_if_it_comes_round_again()
    {
        node.Join([7]);
        var first = node.Call(7, new RootQuery());
        Assert.Equal([(Parent, new RootQuery())], node.OpenCalls);

        Assert.Equal(Ack.No, node.Call(8, new RootQuery())());
        node.Reply(Parent, Ack.Yes);

        Assert.Equal(Ack.Yes, first());
        node.Call(8, new RootQuery());
        Assert.Single(node.OpenCalls);
    }

    [Fact]
    public void Two_lost_children_disturb_the_tree_as_one_does()
    {
        node.Ask(Parent, node.Offer(Parent), to => new Explored(to >= 7));
        Assert.True(Assert.IsType<SubtreeReport>(node.Ask(Parent, new Enrol(1), _ => null)).Disturbed);
    }

    [Fact]
    public void A_disturbance_further_down_is_passed_up_and_shows_in_the_first_sum()
    {
        Assert.Equal(("5 7 8", true), Enrol(node.ReportOf(8) with { Disturbed = true }));
        var sum = node.Ask(Parent, new Collect(1, 0, 1), child => Samples.SumOf(Samples.Codeword(1), child));
        Assert.True(Assert.IsType<PartialSum>(sum).Changed);
    }

    [Fact]
    public void A_subtree_as_large_as_the_whole_network_is_not_believed() =>
        Assert.Equal("5 7", Enrol(Samples.ReportOf(new TreeEntry[NodeCount])).Nodes);

    [Fact]
    public void The_last_rank_is_admitted_and_a_released_child_is_asked_for_no_words_but_told_of_the_end()
    {
        node.Join([7, 8]);
        var admitted = node.Ask(Parent, new Admit(1, new Rank(1, 5, 5)), _ => SubtreeReport.Empty);
        Assert.Equal(1, Assert.IsType<SubtreeReport>(admitted).Entries.Count);
        Assert.IsType<PartialSum>(node.Ask(Parent, new Collect(1, 0, 1)));

        node.Call(Parent, new Close(1));
        Assert.Equal([(7, new Close(1)), (8, new Close(1))], node.OpenCalls);
    }

    [Fact]
    public void A_released_node_stays_out_and_tells_any_neighbour_that_asks()
    {
        node.Join();
        Assert.Equal(Ack.Yes, node.Ask(Other, new MemberQuery(1)));
        node.Ask(Parent, new Admit(1, new Rank(0, 0, 0)));
        node.Ask(Parent, new Admit(1, new Rank(9, 9, 9)));

        Assert.Equal(Ack.No, node.Ask(Other, new MemberQuery(1)));
        Assert.Equal(Ack.No, node.Ask(Parent, new MemberQuery(1)));
    }

    [Fact]
    public void Only_the_parent_can_release_a_node_or_end_its_task_in_any_state()
    {
        node.Ask(Parent, node.Offer(Parent), _ => Explored.No);
        foreach (var next in (TreeCall[])[new Enrol(1), new Collect(1, 0, 1), new Collect(1, 1, 1)])
        {
            Assert.Equal(Ack.No, node.Ask(Other, new Admit(1, default)));
            Assert.Equal(Ack.No, node.Ask(Other, new Close(1)));
            Assert.Equal(Ack.No, node.Ask(Other, new Collect(1, 0, 1)));
            Assert.IsNotType<Ack>(node.Ask(Parent, next));
        }

        Assert.False(node.HasLeft);
    }

    [Fact]
    public void Only_the_parent_can_set_up_a_profile_and_only_in_a_member_that_is_not_summing_yet()
    {
        LoneNode Member() => new LoneNode(NodeAt(5, Sealed(), [Parent, Other])).Join();
        var (query, released, summing) = (new CertificateQuery(1), Member(), Member());
        released.Ask(Parent, new Admit(1, default));
        summing.Ask(Parent, new Collect(1, 0, 1));

        Assert.IsType<CertificateReport>(Member().Ask(Parent, query));
        Assert.Equal(Ack.No, Member().Ask(Other, query));
        Assert.Equal(Ack.No, released.Ask(Parent, query));
        Assert.Equal(Ack.No, summing.Ask(Parent, query));
        Assert.Equal(Ack.No, node.Join().Ask(Parent, query));
    }

    [Fact]
    public void A_neighbours_call_reaches_the_guard_only_of_a_profile_that_knows_it()
    {
        var hardened = new LoneNode(NodeAt(5, Hardened(), [Parent, Other])).Join();
        Assert.Equal(Ack.Yes, hardened.Ask(Other, new Withhold(1)));
        Assert.Equal(Ack.Yes, hardened.Ask(Parent, new Withhold(1)));
        Assert.Equal(Ack.No, node.Join().Ask(Other, new Withhold(1)));
    }

    [Fact]
    public void The_end_of_a_task_is_confirmed_once_the_children_have_answered()
    {
        node.Join([7]);
        var closed = node.Call(Parent, new Close(1));
        Assert.Equal((null, false), (closed(), node.HasLeft));

        node.Reply(7, Ack.Yes);
        Assert.Equal((Ack.Yes, true), (closed(), node.HasLeft));
    }

    [Fact]
    public void A_task_can_end_before_its_tree_stands_and_then_refuses_what_it_still_owes()
    {
        var offer = node.Call(Parent, node.Offer(Parent));
        Assert.Equal(Ack.Yes, node.Ask(Parent, new Close(1)));
        Assert.Equal((Ack.No, true), (offer(), node.HasLeft));
    }

    [Fact]
    public void A_newer_tree_refuses_the_open_calls_of_the_old_one_and_stops_its_retries()
    {
        node.Join([7]);
        var old = node.Call(Parent, new Collect(1, 0, 1));
        Assert.Equal(Explored.Yes, node.Ask(Other, node.Offer(Other, maxHops: 1, epoch: 2)));
        node.Advance(Attempts * RetryAfter);

        Assert.Equal(Ack.No, old());
        Assert.Single(node.Sent(PacketKind.Call));
    }

    [Fact]
    public void An_older_tree_does_not_take_the_node_back()
    {
        node.Join(epoch: 2);
        Assert.Equal(Ack.No, node.Ask(Other, node.Offer(Other, epoch: 1)));
        Assert.IsType<PartialSum>(node.Ask(Parent, new Collect(2, 0, 1)));
    }

    [Fact]
    public void A_child_that_says_wait_is_not_given_up_on()
    {
        node.Join([7]);
        var sum = node.Call(Parent, new Collect(1, 0, 1));
        node.Receive(7, node.Sent(PacketKind.Call)[0].Packet with { Kind = PacketKind.Wait, Body = null });
        node.Advance(Attempts * RetryAfter);
        Assert.Null(sum());
    }

    [Fact]
    public void A_task_is_kept_for_two_timeouts_and_its_interval_after_the_last_packet()
    {
        var (offer, interval) = (node.Offer(Parent, maxHops: 1), TimeSpan.FromHours(1));
        var lease = (2 * node.Setup.Policy.Timing.CallTimeout(1)) + interval;
        node.Ask(Parent, offer with { Scope = offer.Scope with { Interval = interval } });
        node.Advance(lease / 2);
        node.Ask(Parent, new Enrol(1));

        node.Advance(lease - TimeSpan.FromTicks(1));
        Assert.False(node.HasLeft);
        node.Advance(TimeSpan.FromTicks(1));
        Assert.True(node.HasLeft);
    }

    /// <summary>Nodes 7 and 8 have chosen the node, and 7 reports as it should.</summary>
    private (string Nodes, bool Disturbed) Enrol(Message eighth, long epoch = 1)
    {
        node.Ask(Parent, node.Offer(Parent, epoch: epoch), to => new Explored(to >= 7));
        var report = (SubtreeReport)node.Ask(Parent, new Enrol(epoch), to => to == 7 ? node.ReportOf(7) : eighth);
        return (string.Join(' ', report.Entries.ToArray().Select(entry => entry.Node)), report.Disturbed);
    }
}
