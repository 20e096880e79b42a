using Earshot.Node.Messages;
using Earshot.Node.Setup;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Query.Tests;

public sealed class FormationTests
{
    [Theory]
    [InlineData(10, 1, int.MaxValue, new[] { 0 }, 1)]
    [InlineData(10, 3, int.MaxValue, new[] { 1, 2 }, 3)]
    [InlineData(10, 9, int.MaxValue, new[] { 1, 2, 4, 6, 8 }, 9)]
    [InlineData(10, 9, 3, new[] { 1, 2, 3 }, 4)]
    [InlineData(4, 9, int.MaxValue, new[] { 1, 2, 4 }, 4)]
    [InlineData(10, 10, int.MaxValue, new[] { 9 }, 10)]
    [InlineData(10, int.MaxValue, int.MaxValue, new[] { 9 }, 10)]
    public void A_search_deepens_until_it_has_enough_nodes_or_there_can_be_no_more(
        int line,
        int nodes,
        int hops,
        int[] depths,
        int members
    )
    {
        var formation = FormationOf(new Bound(nodes, hops));
        var calls = Layout.Line(line).Form(formation);

        Assert.Equal(depths, Scopes(calls).Select(scope => scope.MaxHops));
        Assert.Equal(Enumerable.Range(0, members), formation.Roster);
        Assert.Equal((false, members < nodes), (formation.IsShort, formation.CouldGrow));
        Assert.DoesNotContain(calls, call => call is Admit);
    }

    [Fact]
    public void A_search_states_the_tasks_bound_interval_and_scheme()
    {
        var bound = new Bound(2, Radius: 7, Listed: [0, 1], Area: new(default, PlaceOf(3)));
        var formation = FormationOf(new TaskRequest(TheTask, bound, 1) { Interval = RetryAfter });
        Assert.Equal(
            [new Scope(Paper().SchemeId, PlaceOf(0), 1, 7, bound.Listed, RetryAfter, bound.Area)],
            Scopes(Layout.Star(3).Form(formation))
        );
    }

    [Fact]
    public void Each_survey_outranks_the_last_and_a_later_query_actors_outrank_them_all()
    {
        var request = new TaskRequest(TheTask, new Bound(9), 1);
        long[] epochs =
        [
            .. from attempt in (int[])[0, 1, 2]
            from offer in Layout.Line(10).Form(FormationOf(request with { Attempt = attempt })).OfType<Explore>()
            select offer.Epoch,
        ];
        Assert.Equal(epochs.Distinct().Order(), epochs);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(99, 3)]
    public void A_disturbed_survey_is_made_again_up_to_three_times_in_all(int disturbances, int surveys)
    {
        var calls = Layout
            .Star(3)
            .Form(FormationOf(new Bound(3)), tamper: (call, reply) =>
                reply is SubtreeReport report ? report with { Disturbed = call.Epoch <= disturbances } : reply
            );
        Assert.Equal(surveys, Scopes(calls).Length);
    }

    [Fact]
    public void A_root_that_refuses_is_tried_three_times_and_leaves_an_empty_tree()
    {
        var formation = FormationOf(new Bound(3));
        Assert.Equal(3, Scopes(Layout.Star(3).Form(formation, tamper: (_, _) => Ack.No)).Length);
        Assert.Empty(formation.Entries);
    }

    [Theory]
    [InlineData(NodeCount, 0)]
    [InlineData(-1, 0)]
    [InlineData(3, NodeCount)]
    [InlineData(1, 0)]
    [InlineData(4, 0)]
    public void An_entry_that_is_no_node_repeated_or_barred_is_dropped_and_counts_as_a_disturbance(int node, int parent)
    {
        var (formation, lie) = (FormationOf(new Bound(3)), new TreeEntry(new Rank(1, 9, node), parent));
        var calls = Layout
            .Star(3)
            .Form(formation, barred: [4], (_, reply) =>
                reply is SubtreeReport report ? ReportOf([.. report.Entries.ToArray().Reverse(), lie]) : reply
            );

        Assert.Equal([0, 1, 2], formation.Members);
        Assert.Equal(3, Scopes(calls).Length);
    }

    [Fact]
    public void A_member_that_is_down_keeps_its_place_and_the_tree_is_short_until_it_is_back()
    {
        var (star, formation) = (Layout.Star(5), FormationOf(new Bound(3)));
        star.Form(formation);
        star.Down.Add(1);

        Assert.Equal([0, 1, 2], Assert.Single(Scopes(star.Form(formation))).Roster);
        Assert.Equal([0, 2], formation.Members);
        Assert.Equal([0, 1, 2], formation.Roster);
        Assert.Equal((true, true), (formation.IsShort, formation.CouldGrow));

        star.Down.Clear();
        star.Form(formation);
        Assert.Equal((false, false), (formation.IsShort, formation.CouldGrow));
    }

    [Fact]
    public void Nodes_that_were_down_take_the_free_places_in_order_of_rank_and_push_no_member_out()
    {
        var formation = FormationOf(new TaskRequest(TheTask, new Bound(3), 1) { Roster = [0, 4] });
        Assert.Equal([0, 1, 4], Scopes(Layout.Star(5).Form(formation))[^1].Roster);
        Assert.Equal([0, 1, 4], formation.Roster);
    }

    [Fact]
    public void A_barred_member_is_kept_out_by_its_neighbours_and_is_not_missed()
    {
        var (star, formation) = (Layout.Star(4), FormationOf(new Bound(4)));
        star.Form(formation);

        Assert.Equal([2], Assert.Single(Scopes(star.Form(formation, barred: [2]))).Barred);
        Assert.Equal([0, 1, 3], formation.Members);
        Assert.False(formation.IsShort);
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(6, false)]
    public void A_member_behind_a_barred_node_is_reached_through_relays_up_to_four_hops_more(int relays, bool reached)
    {
        // Member 2 is two hops away through member 1, and otherwise at the end of a chain from node 3 on.
        int[] chain = [0, .. Enumerable.Range(3, relays), 2];
        var layout = new Layout([(0, 1), (1, 2), .. chain.Zip(chain.Skip(1))]);
        var formation = FormationOf(new TaskRequest(TheTask, new Bound(3), 1) { Roster = [0, 1, 2] });
        layout.Form(formation);

        // A detour must not count as the members' depth, or each would allow a longer one.
        layout.Form(formation, barred: [1]);
        var scopes = Scopes(layout.Form(formation, barred: [1]));

        Assert.Equal(6, scopes[1].MaxHops);
        Assert.Equal(scopes[2].Roster.Order(), scopes[2].Roster);
        Assert.Equal(reached ? chain : [0], formation.Entries.Select(entry => entry.Node));
        Assert.Equal(reached ? [0, 2] : [0], formation.Members);
        Assert.Equal([0, 1, 2], formation.Roster);
    }

    [Fact]
    public void A_compromised_query_node_surveys_and_then_keeps_to_those_that_it_picked()
    {
        var choice = new MemberChoice(2, surveyed => [0, surveyed[^2].Node]);
        var formation = FormationOf(new TaskRequest(TheTask, new Bound(5), 1) { Choice = choice });
        Layout.Line(5).Form(formation);

        Assert.Equal([0, 1], formation.Roster);
        Assert.False(formation.CouldGrow);
    }

    [Fact]
    public void The_hardened_set_up_is_repeated_until_no_member_leaves()
    {
        var (formation, left) = (FormationOf(new Bound(5), Hardened()), new Queue<int>([4, 3, 3]));
        var calls = Layout
            .Star(5)
            .Form(formation, tamper: (call, reply) =>
                call is MaskSetup ? ReportOf(((SubtreeReport)reply).Entries.ToArray()[..left.Dequeue()]) : reply
            );

        Assert.Equal(Enumerable.Repeat(new MaskSetup(1, true, true), 3), calls.OfType<MaskSetup>());
        Assert.Equal([0, 1, 2], formation.Roster);
    }

    [Fact]
    public void A_sealed_roster_lists_the_true_certificates_of_members_once_each_and_in_order()
    {
        var spoilt = new Certificate(2, default, CertificateOf(2).Key, CertificateOf(2).Signature);
        var arrived = new CertificateReport(new([spoilt], CertificatesOf(3, 0, 7, 1, 3).Certificates));
        var formation = FormationOf(new Bound(4), Sealed());
        var calls = Layout.Star(4).Form(formation, tamper: (call, reply) => call is CertificateQuery ? arrived : reply);

        var roster = Assert.IsType<Roster>(calls[^1]);
        Assert.Equal((formation.Epoch, 0), (roster.Epoch, roster.Query));
        Assert.Equal(RosterOf(0, 1, 3).Members, roster.Members);
        Assert.Equal([0, 1, 3], formation.Certified);
        Assert.Equal([0, 1, 2, 3], formation.Members);
    }

    private static Formation FormationOf(Bound bound, NetworkPolicy policy = null) =>
        QueryFixture.FormationOf(policy ?? Paper(), new TaskRequest(TheTask, bound, 1));

    private static Formation FormationOf(TaskRequest request) => QueryFixture.FormationOf(Paper(), request);

    private static Scope[] Scopes(List<TreeCall> calls) => [.. calls.OfType<Explore>().Select(offer => offer.Scope)];
}
