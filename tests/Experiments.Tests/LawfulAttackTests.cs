using Earshot.Adversary.Attacks;
using Earshot.Emulation.Scenarios;
using static Earshot.Experiments.Tests.AuditTrials;

namespace Earshot.Experiments.Tests;

/// <summary>Attackers know the rules for rosters, and ask for what those allow.</summary>
public class LawfulAttackTests
{
    private static readonly Scenario Line = Scenario.Parse(
        """
        seed: 1
        network: {grid: {columns: 9, rows: 1, spacing: 10}, range: 12}
        sensors: {random: {frames: 4}}
        tasks: [{query: n4, nodes: 4}]
        """
    );

    [Theory]
    [InlineData(Profile.Masked)]
    [InlineData(Profile.Sealed)]
    public void Three_colluders_read_one_node_in_a_roster_of_four(Profile profile)
    {
        var row = Trial(Greenhouse, "surround").Against(profile);

        Assert.Equal(("read one node alone", 3, 4), (row.Got, row.MostColluders, row.Members));
    }

    [Fact]
    public void Colluders_start_a_task_of_their_own_if_the_query_node_is_honest()
    {
        var row = Trial(Line with { MinGroup = 2, Tasks = [Line.Tasks[0] with { Query = "n0" }] }, "surround")
            .Against(Profile.Sealed);

        Assert.Equal(("read one node alone", "n2"), (row.Got, row.Outcome.Scenario.Tasks[0].Query));
    }

    [Theory]
    [InlineData("small_task", 20, "read only a sum of 3 nodes nearby")]
    [InlineData("tile", 20, "read only a sum of 3 nodes nearby")]
    [InlineData("tile", 30, "read 6 nodes, past the limit of 4")]
    public void A_query_node_gets_what_the_rules_allow(string attack, double reach, string got) =>
        Assert.Equal(got, Trial(Line with { Reach = reach }, attack).Against(Profile.Sealed).Got);

    [Fact]
    public void A_corridor_goes_as_far_as_reach_allows()
    {
        var row = Trial(Line.With("tasks.0.nodes=5", "reach=40"), "corridor").Against(Profile.Sealed);

        Assert.Equal((Breach.TooFar, 40), (row.Breach, row.FarthestM));
    }
}
