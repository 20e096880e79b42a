using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;

namespace Earshot.Experiments.Tests;

public class RemedyTests
{
    private static readonly Scenario Line = Scenario.Parse(
        """
        seed: 1
        profile: hardened
        network: {grid: {columns: 4, rows: 1, spacing: 10}, range: 12}
        sensors: {random: {frames: 4}}
        tasks: [{name: all, query: n0, nodes: 4}]
        """
    );

    private static readonly Lazy<AuditResult> Audit = new(() => Auditor.Run(Line, budget: 1));

    [Fact]
    public void A_change_that_would_silence_the_scenarios_own_task_is_left_out()
    {
        // Every profile is broken alike, so that more partners are all there is to try.
        var audit = Audit.Value with
        {
            Attacks =
            [
                .. Audit.Value.Attacks.Select(row =>
                    row with
                    {
                        Verdict = row.Attack == "small_task" ? AuditVerdict.Broken : AuditVerdict.Untestable,
                    }
                ),
            ],
        };
        var remedy = new RemedySearch(Line, audit, null, default).Find();
        Assert.Empty(remedy.Set);
        Assert.Equal(["min_partners: 2 is left out. Task all would sum 1 of its 4 nodes."], remedy.Rejected);
        Assert.Equal(["small_task"], remedy.StillOpen);
    }

    [Theory]
    [InlineData(3, "min_group=3", "")]
    [InlineData(5, "", "min_group: 5 is left out. Task all has 4 members")]
    public void Colluders_are_answered_with_a_min_group_that_the_tasks_can_fill(int needed, string set, string rejected)
    {
        var audit = Audit.Value with
        {
            MinGroup = 2,
            Attacks =
            [
                .. Audit.Value.Attacks.Select(row =>
                    row.Attack == "surround"
                        ? row with
                        {
                            Verdict = AuditVerdict.Broken,
                            MostColluders = needed - 2,
                        }
                        : row with
                        {
                            Verdict = AuditVerdict.Untestable,
                        }
                ),
            ],
        };
        var remedy = new RemedySearch(Line.With("profile=masked", "min_group=2"), audit, null, default).Find();
        Assert.Equal(set, remedy.Set.SingleOrDefault(""));
        Assert.Equal(set.Length > 0, remedy.Closes.Contains("surround"));
        Assert.Equal(rejected, remedy.Rejected.SingleOrDefault("").Split(',')[0]);
    }

    [Fact]
    public void An_interrupted_search_recommends_nothing() =>
        Assert.Null(new RemedySearch(Line, Audit.Value, null, new CancellationToken(canceled: true)).Find());
}
