using System.Security.Cryptography;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Chaos;
using Earshot.Experiments.Trials;

namespace Earshot.Experiments.Tests;

public sealed class ReplayTests
{
    private static readonly Scenario Disc = Scenario.Parse(
        """
        seed: 5
        network: {disc: {nodes: 30, radius: 15}, range: 8}
        sensors: {random: {frames: 24}}
        tasks: [{query: n0, nodes: 12}, {query: n1, hops: 2}]
        """
    );

    private static readonly Scenario Stormy = Disc.With(
        "faults=[{kind: loss, rate: 0.2, burst: 3}, {kind: duplicate, "
            + "rate: 0.2}, {kind: delay, max: 30ms}, {kind: damage, rate: 0.1}, "
            + "{kind: crash, node: n0, at: 900ms, until: 2s}, {kind: partition, "
            + "nodes: [n3, n4], frame: 5, until_frame: 9, one_way: true}]"
    );

    [Theory]
    [InlineData(Profile.Paper)]
    [InlineData(Profile.Hardened)]
    public void A_seed_gives_one_trace_and_result_however_many_runs_share_the_machine(Profile profile)
    {
        var hashes = new string[6];
        InParallel.For(hashes.Length, i => hashes[i] = Hash(Stormy with { Profile = profile }), CancellationToken.None);

        Assert.Single(hashes.Distinct());
        Assert.NotEqual(hashes[0], Hash(Stormy with { Profile = profile, Seed = 6 }));
    }

    [Theory]
    [InlineData("network.bit_rate=250000", "network.bit_rate")]
    [InlineData("protocol.attempts=30", "timeouts of its own")]
    [InlineData("sensors.random.frames=100000", "is large")]
    [InlineData("network.latency=1200s", "too slow")]
    public void Chaos_says_why_it_draws_no_radio(string change, string cause)
    {
        var scenario = Disc.With(change);

        var site = Deployment.Build(scenario, Clock.Virtual);
        var words = site.Tasks.Sum(task => (long)task.Expected.Length * site.Sensors.Frames);
        var radios = new RadioDraw(
            scenario with
            {
                Seed = site.Seed,
            },
            site.Policy.Code,
            site.Topology.LinkCount,
            words
        );

        Assert.Contains(cause, radios.Obstacle);
        Assert.All(Enumerable.Range(0, 40), run => Assert.Null(radios.For(run).Radio));
    }

    [Fact]
    public void Three_hundred_chaos_runs_break_no_guarantee()
    {
        var summary = ChaosCampaign.Run(Disc, 300, _ => { }, CancellationToken.None);

        Assert.Empty(summary.Failures);
        // The tasks share members, which no profile with rosters allows.
        Assert.Equal(
            (300, 75, 75, 0),
            (summary.Runs, summary.HardenedRuns, summary.RunsByProfile["raw"], summary.SealedRuns)
        );
        Assert.InRange(summary.RadioRuns, 50, 100);
        Assert.InRange(summary.Frames.Lost, 50, summary.Frames.Total / 4);
    }

    [Fact]
    public void A_failure_shrinks_to_the_fault_that_causes_it_and_replays()
    {
        var failing = Stormy.With("faults.4={kind: crash, node: n0, frame: 20}", "expect={task: task1, decoded: 0.9}");

        var failure = new ChaosRun(failing, null, []).Shrink(scenario => Emulator.Run(scenario));

        var replayed = Emulator.Run(Scenario.Parse(failure.Scenario.ToYaml()));
        Assert.IsType<CrashFault>(Assert.Single(replayed.Scenario.Faults));
        Assert.Equal(Verdict.Invalid, replayed.Verdict);
        Assert.Equal(failure.Broken, replayed.Failures);
    }

    [Fact]
    public void A_run_that_throws_is_a_failure_and_shrinks_like_any_other()
    {
        var failure = ChaosRun.Of(Stormy, () => Emulate(Stormy)).Shrink(Emulate);

        Assert.Equal(["The run threw InvalidOperationException: A bug."], failure.Broken);
        Assert.IsType<DelayFault>(Assert.Single(failure.Scenario.Faults));

        static RunResult Emulate(Scenario scenario) =>
            scenario.Faults.OfType<DelayFault>().Any()
                ? throw new AggregateException(new InvalidOperationException("A bug."))
                : Emulator.Run(scenario);
    }

    [Fact]
    public void A_campaign_counts_every_failure_and_keeps_the_first_ten_in_whatever_order_they_end()
    {
        var tally = new ChaosTally();
        foreach (var run in Enumerable.Range(0, 50).Reverse())
            tally.Add(run, new ChaosRun(Disc, null, run % 2 == 0 ? [] : ["Broken."]));

        var summary = tally.Summary(seed: 1, planned: 50, [], failed => failed);

        Assert.Equal((Verdict.Invalid, 50, 25), (summary.Verdict, summary.Runs, summary.FailedRuns));
        Assert.Equal([1, 3, 5, 7, 9, 11, 13, 15, 17, 19], summary.Failures.Select(failure => failure.Run));
    }

    [Fact]
    public void A_campaign_says_how_many_leak_checks_were_partial()
    {
        var (tally, result) = (new ChaosTally(), Emulator.Run(Disc));
        tally.Add(0, new ChaosRun(Disc, result with { Leak = new LeakResult { ClaimHolds = true } }, []));
        tally.Add(1, new ChaosRun(Disc, result with { Leak = new LeakResult() }, []));

        var summary = tally.Summary(seed: 1, planned: 2, [], failed => failed);

        Assert.StartsWith("In 1 run the leak check was partial", Assert.Single(summary.Notices));
    }

    [Fact]
    public void Faults_added_to_a_deployment_run_as_if_it_had_been_built_with_them()
    {
        var added = Emulator.Run(
            Deployment.Build(Disc, Clock.Virtual).WithFaults(Stormy.Faults),
            new RunOptions(),
            default
        );
        var built = Emulator.Run(Stormy);

        Assert.Equal(built.Scenario, added.Scenario);
        Assert.Equal(built.ToJson(), added.ToJson());
    }

    private static string Hash(Scenario scenario)
    {
        using var trace = new MemoryStream();
        var result = Emulator.Run(scenario, new RunOptions { Trace = trace });
        Assert.True(trace.Length > 100_000);
        return Convert.ToHexString(SHA256.HashData(trace.ToArray())) + result.ToJson();
    }
}
