using Earshot.Adversary.Attacks;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;
using Earshot.Inputs.Text;
using static Earshot.Adversary.Tests.AttackRuns;
using static Earshot.Experiments.Tests.AuditTrials;

namespace Earshot.Experiments.Tests;

/// <summary>An audit must not reassure where it has measured nothing.</summary>
public sealed class AuditVerdictTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Five_nodes_with_a_limit_of_four_cannot_show_that_the_limit_holds()
    {
        var farm = Farm();
        var rows = AttackCatalog
            .All.Where(attack => attack.Aim == Breach.TooMany)
            .SelectMany(attack => Rows(farm, attack.Name))
            .ToList();
        Assert.DoesNotContain(rows, row => row.Stopped);
        var search = rows.First(row => row.Attack == "search");
        Assert.Equal(
            (AuditVerdict.Untestable, "Connect at least 6 nodes, or lower the limit to 3."),
            (search.Verdict, search.ToTest)
        );
        Assert.DoesNotContain(Rows(farm with { Limit = 3 }, "search"), row => row.Verdict == AuditVerdict.Untestable);
    }

    [Fact]
    public void One_frame_cannot_test_replay_and_shorter_frames_show_that_it_works()
    {
        Assert.All(Rows(Greenhouse, "replay"), row =>
        {
            Assert.Equal(AuditVerdict.Untestable, row.Verdict);
            Assert.Contains("sensors.table.rows_per_frame to 1", row.ToTest, StringComparison.Ordinal);
        });
        Assert.Equal(AuditVerdict.Broken, Rows(Greenhouse.With("sensors.table.rows_per_frame=1"), "replay")[0].Verdict);
    }

    [Fact]
    public void A_stopped_attack_names_the_control_in_which_it_succeeds()
    {
        var (spread, split) = (Rows(Grid(20), "spread"), Rows(Grid(20), "split"));
        Assert.Equal((true, "under plain"), (spread[0].Stopped, spread[0].Control.Without));
        Assert.Equal((AuditVerdict.Broken, null), (split[0].Verdict, split[0].Control));
        Assert.Equal(new Control(Profile.Paper, "under paper", split[0].Got), split[1].Control);
    }

    [Fact]
    public void An_attack_that_has_nothing_to_work_on_is_not_called_stopped() =>
        Assert.All(Rows(Grid(20), "erase"), row =>
            Assert.Equal((AuditVerdict.Untestable, 0), (row.Verdict, row.Attackers.Count))
        );

    [Fact]
    public void Readings_that_are_withheld_anyway_are_not_counted_as_spoiled_by_an_attacker()
    {
        var line = Grid(6)
            .With("network.grid={columns: 6, rows: 1, spacing: 10}", "tasks.0.query=n0", "min_partners=2");
        Assert.Equal(["n0"], new AttackRunner(new AuditSetup(line, null), default).Contributors(Profile.Hardened));
        Assert.NotEqual(AuditVerdict.Broken, Rows(line, "poison")[1].Verdict);
    }

    [Fact]
    public void One_frame_that_the_lattice_misses_does_not_stop_it() =>
        Assert.DoesNotContain(Rows(Greenhouse, "lattice"), row => row.Stopped);

    [SharedFact]
    public void The_lattice_breaks_the_hardened_profile_on_forty_Molene_stations()
    {
        var molene = Scenario.Parse(
            """
            seed: 7
            profile: hardened
            limit: 15
            network: {positions: stations.csv, range: 40000}
            sensors:
              table: {file: readings.csv, node: numer_sta, time: date, value: t, missing: [mq], resolution: 0.01}
            tasks: [{query: "22092001", nodes: 40}]
            """,
            Folders.Shared("data/molene"),
            ["sensors.table.rows_per_frame=5"]
        );
        var row = Trial(molene, "lattice", budget: 1000).Against(Profile.Hardened);
        Assert.Equal((AuditVerdict.Broken, 39), (row.Verdict, row.HonestNodesReached));
    }

    [Fact]
    public void Partners_that_withhold_leave_a_node_alone_only_if_they_still_count()
    {
        var kite = Grid(4)
            .With(
                "network.grid=null",
                $"network.positions={Wording.Yaml(folder.PathOf("at.csv"))}",
                "network.range=10",
                "tasks.0.query=q"
            );
        folder.Write("at.csv", "id,x,y\nq,0,0\nv,9,0\na,14,8\nb,14,-8\n");
        var rows = Rows(kite with { MinPartners = 3 }, "abstain");
        Assert.Equal((AuditVerdict.Untestable, AuditVerdict.Stopped), (rows[0].Verdict, rows[1].Verdict));
        Assert.Equal(
            new Control(Profile.Hardened, "if partners that withhold still count", "read one node alone"),
            rows[1].Control
        );
        Assert.Equal("Set min_partners to 2 or more.", Rows(kite, "abstain")[1].ToTest);
    }

    [Theory]
    [InlineData("difference")]
    [InlineData("lone_row")]
    [InlineData("surround")]
    public void More_partners_do_not_keep_a_node_from_being_read_alone(string attack) =>
        Assert.All(Rows(Greenhouse.With("min_partners=2", "sensors.table.rows_per_frame=1"), attack), row =>
            Assert.Equal("read one node alone", row.Got)
        );

    [Fact]
    public void Tiles_pass_the_limit_even_where_partners_are_scarce()
    {
        Assert.All(Rows(Grid(20), "tile"), row => Assert.InRange(row.HonestNodesReached, 24, 48));
        Assert.All(Rows(Greenhouse.With("min_partners=2", "sensors.table.rows_per_frame=1"), "tile"), row =>
            Assert.Equal(Breach.TooMany, row.Breach)
        );
    }

    [SharedFact]
    public void On_the_Intel_lab_every_run_gets_a_prime_that_holds_its_sum()
    {
        // With dither the readings are split into digits, so the profiles without it need the larger prime.
        var row = Trial(IntelLab(), "launder").Against(Profile.Plain);
        Assert.Equal((AuditVerdict.Broken, 50), (row.Verdict, row.HonestNodesReached));
    }

    [Fact]
    public void Every_attack_says_in_one_sentence_who_does_what() =>
        Assert.All(AttackCatalog.All, attack => Assert.Matches(@"^[A-Z][^.]+\.$", attack.Method));

    /// <summary>One attack against the paper's scheme and the hardened profile.</summary>
    private static AuditRow[] Rows(Scenario scenario, string attack)
    {
        var trial = Trial(scenario, attack, budget: 10);
        return [trial.Against(Profile.Paper), trial.Against(Profile.Hardened)];
    }

    /// <summary>The lab's real layout, with made-up temperatures at a fine resolution.</summary>
    private Scenario IntelLab()
    {
        var motes = Enumerable.Range(1, 54).ToList();
        folder.Write(
            "lab.csv",
            $"time,{string.Join(',', motes)}\n0,{string.Join(',', motes)}\n1,{string.Join(',', motes)}\n"
        );
        return Scenario.Parse(
            $$"""
            seed: 1
            network: {positions: mote_locs.txt, links: connectivity.txt}
            sensors:
              table: {file: {{Wording.Yaml(folder.PathOf("lab.csv"))}}, resolution: 0.0001, min: -40, max: 125}
            tasks: [{query: "1", nodes: 10}]
            """,
            Folders.Shared("data/intel-lab")
        );
    }

    /// <summary>The tutorial's.</summary>
    private Scenario Farm()
    {
        folder.Write("positions.csv", "id,x,y\ngate,0,0\nshed,30,5\npond,55,-10\noak,60,30\nhill,95,20\n");
        folder.Write(
            "readings.csv",
            """
            time,gate,shed,pond,oak,hill
            06:00,-1.5,0.4,-0.8,-1.1,-2.3
            07:00,0.2,1.9,,0.3,-0.9
            08:00,2.8,4.0,2.1,2.6,1.7
            """
        );
        return Scenario.Parse(
            """
            seed: 1
            network: {positions: positions.csv, range: 45}
            sensors: {table: {file: readings.csv}}
            tasks: [{name: frost, query: gate, nodes: 4, aggregate: mean}]
            """,
            folder.Root
        );
    }
}
