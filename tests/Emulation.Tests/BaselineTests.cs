using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Tests;

/// <summary>The profiles that are there for comparison give the same sums as the paper's, at their own cost.</summary>
public sealed class BaselineTests
{
    private static readonly Scenario Line = Scenario.Parse(
        """
        seed: 2
        network: {grid: {columns: 6, rows: 1, spacing: 8}, range: 10}
        sensors: {random: {frames: 12}}
        code: {p: 251, n: 40, l: 16}
        tasks: [{name: sum, query: n0, nodes: 6}]
        """
    );

    public static TheoryData<Profile> Baselines =>
        [.. ProfileCatalog.All.Where(profile => profile.IsBaseline).Select(profile => profile.Name)];

    [Theory]
    [MemberData(nameof(Baselines))]
    public void Random_data_gives_the_papers_tree_and_sums_with_or_without_a_code_in_the_scenario(Profile profile)
    {
        foreach (var scenario in new[] { Line, Line.With("code=null"), Line.With("code=null", "limit=9") })
        {
            var (paper, baseline) = (RowsOf(scenario), RowsOf(scenario with { Profile = profile }));

            Assert.All(baseline, row => Assert.Equal((FrameStatus.Decoded, 6), (row.Status, row.Contributors)));
            Assert.Equal(paper, baseline);
        }
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void A_table_gives_the_papers_means_from_only_the_symbols_that_hold_readings(Profile profile)
    {
        var scenario = Example("greenhouse")
            .With("tasks=[{query: door, nodes: 6, aggregate: mean}]", "sensors.table.rows_per_frame=1");

        var (paper, baseline) = (Emulator.Run(scenario), Emulator.Run(scenario with { Profile = profile }));

        Assert.Equal(paper.Tasks[0].Rows, baseline.Tasks[0].Rows);
        Assert.Equal(
            new CodeSpec
            {
                P = paper.Code.P,
                N = 2,
                L = 2,
                Lambda = 0,
            },
            baseline.Code
        );
        Assert.Equal(baseline.ToJson(), Emulator.Run(Scenario.Parse(baseline.Scenario.ToYaml())).ToJson());
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void Sound_gives_the_papers_samples(Profile profile)
    {
        var scenario = Example("speech")
            .With("tasks=[{query: n95, nodes: 6}]", "sensors.acoustic.beamformer=dsb", "expect=null");

        var (paper, baseline) = (
            Emulator.Run(scenario).Tasks[0],
            Emulator.Run(scenario with { Profile = profile }).Tasks[0]
        );

        Assert.Equal(baseline.Frames.Total, baseline.CompleteFrames);
        Assert.Equal(paper.Sound.Samples.ToArray(), baseline.Sound.Samples.ToArray());
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void Faults_on_a_radio_cost_frames_or_members_and_never_a_wrong_sum(Profile profile)
    {
        var result = Emulator.Run(
            (Line with { Profile = profile }).With(
                "network.radio={standard: ieee802154}",
                "faults=[{kind: loss, rate: 0.1}, {kind: duplicate, rate: 0.2}, "
                    + "{kind: crash, node: n5, frame: 3, until_frame: 6}]"
            )
        );

        Assert.Equal(Verdict.Valid, result.Verdict);
        var frames = result.Tasks[0].FrameLog;
        Assert.Equal([6, 5, 6], new[] { frames[2], frames[5], frames[11] }.Select(frame => frame.Contributors.Count));
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void Noise_goes_unnoticed_without_a_code(Profile profile)
    {
        var task = Emulator
            .Run((Line with { Profile = profile }).With("compromised=[{node: n3, behaviour: jam}]"))
            .Tasks[0];

        Assert.Equal(new FrameCounts(Miscorrected: 12), task.Frames);
        Assert.Empty(task.Evictions);
    }

    [Theory]
    [InlineData("raw", new[] { 80, 64, 48, 32, 16 })]
    [InlineData("plain", new[] { 16, 16, 16, 16, 16 })]
    [InlineData("paper", new[] { 40, 40, 40, 40, 40 })]
    public void Each_link_carries_the_symbols_that_its_profile_says(string profile, int[] symbols)
    {
        var sizes = new SortedDictionary<int, int>();
        var options = new RunOptions
        {
            Tap = sent =>
            {
                if (sent.Packet.Body is PartialSum sum)
                    sizes[sent.From] = sum.Symbols.Length;
            },
        };

        Emulator.Run(Line.With($"profile={profile}", "protocol.batch=1"), options);

        Assert.Equal(symbols, sizes.Values);
    }

    [Theory]
    [InlineData("raw", 1)]
    [InlineData("plain", 3)]
    public void A_relay_reads_each_node_under_raw_and_its_subtree_under_plain(string profile, int smallestPart)
    {
        var attack = Emulator
            .Run(Line.With($"profile={profile}", "compromised=[{node: n2, behaviour: eavesdrop}]"))
            .Tasks[0]
            .Attack;

        Assert.Equal(["n3", "n4", "n5"], attack.Reached);
        Assert.Equal((smallestPart, 1.0), (attack.SmallestPart, attack.FramesRecovered));
    }

    [Theory]
    [InlineData("raw")]
    [InlineData("plain")]
    public void With_no_code_and_no_roster_there_is_no_limit(string profile)
    {
        var task = Emulator.Run(Line.With($"profile={profile}", "code.n=18")).Tasks[0];

        Assert.Equal((null, null, 12), (task.Limit, task.DecodeChance, task.CompleteFrames));
    }

    [Fact]
    public void Masked_keeps_the_rules_the_leak_claim_and_the_eviction_of_sealed()
    {
        var attacked = Example("sealed").With("compromised.1.behaviour=drop");

        var (coded, masked) = (Emulator.Run(attacked), Emulator.Run(attacked.With("profile=masked")));

        Assert.True(masked.Leak is { ClaimHolds: true, Frames: > 0 });
        Assert.Equal(
            (coded.Leak.SmallestGroup, coded.Leak.LargestGroup),
            (masked.Leak.SmallestGroup, masked.Leak.LargestGroup)
        );
        Assert.Equal(coded.Tasks.SelectMany(task => task.Rows), masked.Tasks.SelectMany(task => task.Rows));
        Assert.Equal("n11", Assert.Single(masked.Tasks[1].Evictions).Node);
        Assert.Equal(12, Emulator.Run(Line.With("profile=masked", "code=null", "limit=5")).Tasks[0].Frames.Lost);
        Assert.StartsWith(
            "The masked profile takes no weights",
            Assert
                .Throws<InputException>(() => Emulator.Run(attacked.With("profile=masked", "tasks.0.weights={n7: 2}")))
                .Cause
        );
    }

    [Fact]
    public void A_baseline_runs_where_no_code_could_carry_the_limit()
    {
        var scenario = Line.With("code=null", "limit=900000");

        Assert.Throws<InputException>(() => Emulator.Run(scenario));
        Assert.Equal(12, Emulator.Run(scenario.With("profile=plain")).Tasks[0].CompleteFrames);
    }

    [Theory]
    [InlineData("sealed")]
    [InlineData("raw")]
    [InlineData("plain")]
    public void The_price_of_privacy_is_measured_against_a_real_plain_run(string profile)
    {
        var result = Emulator.Run(
            Example("sealed").With($"profile={profile}", "compromised=null", "network.radio={standard: ieee802154}")
        );

        var plain = Emulator.Run(result.Scenario.With("profile=plain"));

        Assert.Equal(
            plain.Tasks.Select(task => (task.Traffic.AirtimeMs.Value, task.Traffic.EnergyMj.Value)),
            result.Tasks.Select(task => (task.Radio.Price.UncodedAirtimeMs, task.Radio.Price.UncodedEnergyMj))
        );
    }

    private static Scenario Example(string name) =>
        Scenario.Load(Path.Combine(Folders.Repository, "examples", name, "scenario.yaml"));

    private static List<Row> RowsOf(Scenario scenario)
    {
        var rows = new List<Row>();
        Emulator.Run(scenario, new RunOptions { OnRow = (_, row) => rows.Add(row) });
        return rows;
    }
}
