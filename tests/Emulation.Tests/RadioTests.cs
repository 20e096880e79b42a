using System.Text;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

/// <summary>The protocol on a shared channel.</summary>
public sealed class RadioTests
{
    private const string Slow = "network.radio={standard: ieee802154}";

    private static readonly Scenario Line = Scenario.Parse(
        """
        seed: 1
        network: {grid: {columns: 3, rows: 1, spacing: 8}, range: 10, radio: {standard: ieee802154}}
        code: {p: 1021, n: 255, l: 224}
        sensors: {random: {frames: 100}}
        tasks: [{query: n1, nodes: 3}]
        """
    );

    public static IEnumerable<object[]> StandardsAndProfiles =>
        from standard in Enum.GetValues<RadioStandard>()
        from profile in Enum.GetValues<Profile>()
        select new object[] { standard, profile };

    [Theory]
    [MemberData(nameof(StandardsAndProfiles))]
    public void Congestion_costs_no_member_and_no_frame(RadioStandard standard, Profile profile)
    {
        using var grid = new TellingGrid(4, 4, frames: 30, range: 1.5);
        var scenario = grid.Scenario.With($"network.radio={{standard: {standard}}}".ToLowerInvariant());

        var result = Emulator.Run(scenario with { Profile = profile });

        Assert.All(TellingGrid.Sums(result), sum => Assert.Equal(grid.Everyone, sum));
        Assert.Equal(1, result.Tasks[0].Trees);
        Assert.True(result.Tasks[0].Traffic.Collisions > 50);
    }

    [Theory]
    [MemberData(nameof(StandardsAndProfiles))]
    public void A_crashed_relay_is_left_out_and_rejoins(RadioStandard standard, Profile profile)
    {
        using var grid = new TellingGrid(3, 3, frames: 30);
        var scenario = grid.Scenario.With(
            $"network.radio={{standard: {standard}}}".ToLowerInvariant(),
            "faults=[{kind: crash, node: n1, frame: 5, until_frame: 15}, {kind: loss, rate: 0.1}]"
        );

        var result = Emulator.Run(scenario with { Profile = profile });

        var sums = TellingGrid.Sums(result);
        Assert.Equal([grid.Everyone, grid.Everyone - 2, grid.Everyone], [sums[4], sums[14], sums[^1]]);
        Assert.True(result.Tasks[0].NodeTraffic["n1"].StatesMs.Off > 0);
    }

    [Theory]
    [InlineData("range: 10, shadowing: {}", 100)]
    [InlineData("range: 60", 40)]
    public void Lossy_or_crowded_networks_form_the_tree_of_independent_links(string links, int nodes)
    {
        var wired = Line.With(
            $"network={{disc: {{nodes: {nodes}, radius: 25}}, {links}}}",
            "code=null",
            "sensors.random.frames=5",
            $"tasks.0.nodes={nodes}"
        );

        var result = Emulator.Run(wired.With(Slow), new RunOptions { PricesPrivacy = false });

        Assert.Empty(result.Failures);
        Assert.Equal((nodes, 5), (result.Tasks[0].Members.Count, result.Tasks[0].CompleteFrames));
        Assert.Equal(Emulator.Run(wired).Tasks[0].Parents, result.Tasks[0].Parents);
    }

    [Fact]
    public void A_wide_search_offers_little_more_often_than_over_independent_links()
    {
        var wired = Line.With(
            "network={disc: {nodes: 200, radius: 35}, range: 10}",
            "code.lambda=0",
            "sensors.random.frames=1",
            "tasks.0.nodes=200"
        );

        var messages = Emulator
            .Run(wired.With(Slow), new RunOptions { PricesPrivacy = false })
            .Tasks[0]
            .Traffic.Messages;

        Assert.InRange((double)messages / Emulator.Run(wired).Tasks[0].Traffic.Messages, 0.8, 1.5);
    }

    [SharedFact]
    public void The_Intel_lab_sums_exactly_on_its_own_radio()
    {
        var wired = Scenario.Parse(
            """
            seed: 1
            network: {positions: mote_locs.txt, links: connectivity.txt}
            sensors: {random: {frames: 20}}
            tasks: [{query: "1", nodes: 54}]
            """,
            Folders.Shared("data/intel-lab")
        );

        var task = Emulator.Run(wired.With(Slow)).Tasks[0];

        Assert.Equal((53, 20, 1), (task.Members.Count, task.Frames.Decoded, task.Trees));
        Assert.Empty(task.Absences);
        Assert.Equal(Emulator.Run(wired).Tasks[0].Parents, task.Parents);
    }

    [Fact]
    public void Hidden_senders_collide_more_until_they_sense_each_other()
    {
        var hidden = Emulator.Run(Line).Tasks[0];

        foreach (var change in (string[])["network.range=20", "network.radio.interference_range=20"])
        {
            Assert.InRange(
                Emulator.Run(Line.With(change)).Tasks[0].Traffic.Collisions.Value,
                1,
                hidden.Traffic.Collisions.Value / 2
            );
        }

        Assert.Equal("n1", hidden.NodeTraffic.MaxBy(node => node.Value.Collisions).Key);
    }

    [Theory]
    [InlineData("ieee802154", 134.9)]
    [InlineData("wifi", 30_500)]
    public void One_link_carries_nearly_what_a_lone_sender_can(string standard, double most)
    {
        var task = Emulator
            .Run(
                Line.With(
                    $"network.radio.standard={standard}",
                    "tasks.0.nodes=2",
                    "network.latency=0ms",
                    "sensors.random.frames=500"
                )
            )
            .Tasks[0];

        Assert.InRange(500 * 2550 / (task.EndedMs - task.FormedMs).Value, 0.75 * most, most);
    }

    [Fact]
    public void A_run_replays_from_its_seed_and_from_its_resolved_scenario()
    {
        var scenario = Line.With("faults=[{kind: loss, rate: 0.2}, {kind: crash, node: n0, at: 1s, until: 3s}]");
        var (first, trace) = Traced(scenario);

        var (again, sameTrace) = Traced(Scenario.Parse(first.Scenario.ToYaml()));

        Assert.Equal((first.ToJson(), trace), (again.ToJson(), sameTrace));
        Assert.NotEqual(trace, Traced(scenario with { Seed = 2 }).Trace);
        Assert.Equal(first.Tasks[0].Traffic.Messages, trace.Count(letter => letter == '\n'));

        static (RunResult Result, string Trace) Traced(Scenario scenario)
        {
            using var lines = new MemoryStream();
            return (Emulator.Run(scenario, new RunOptions { Trace = lines }), Encoding.UTF8.GetString(lines.ToArray()));
        }
    }

    [Fact]
    public void Batches_windows_and_timeouts_follow_the_channel_unless_they_are_given()
    {
        var (slow, fast) = (Protocol(), Protocol("network.radio.standard=wifi"));

        Assert.Equal((5, 2, 16), (slow.Batch, slow.Window, fast.Batch));
        Assert.True(slow.RetryAfter > 10 * fast.RetryAfter);
        Assert.True(Protocol("protocol.batch=16") is { Batch: 16 } large && large.RetryAfter > 2 * slow.RetryAfter);
        Assert.Contains(Deployment.Build(Line.With("protocol.retry_after=20ms"), Clock.Virtual).Notices, notice =>
            notice.Contains("congestion", StringComparison.Ordinal)
        );

        static ProtocolSpec Protocol(params string[] changes) =>
            Deployment.Build(Line.With(changes), Clock.Virtual).Scenario.Protocol;
    }

    [Theory]
    [InlineData("network.bit_rate=1000", "cannot be given together")]
    [InlineData("network.radio.chip=esp8266", "The esp8266 is no ieee802154 radio")]
    [InlineData("network.radio.standard=lora", "ieee802154")]
    [InlineData("network.radio.interference_range=5", "shorter than the range")]
    [InlineData("network.radio.currents={send_ma: -1}", "send_ma")]
    [InlineData("code={p: 65537, n: 60000, l: 10};protocol.batch=1000;sensors.random.frames=9000", "over an hour")]
    public void What_cannot_be_emulated_is_refused_with_its_cause(string changes, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Emulator.Run(Line.With(changes.Split(';')))).Message
        );

    [Fact]
    public void The_real_clock_is_refused() =>
        Assert.Contains(
            "needs the virtual clock",
            Assert.Throws<InputException>(() => Emulator.Run(Line, new RunOptions { Clock = Clock.Real })).Message
        );

    [Fact]
    public void Independent_links_have_no_radio_in_their_result() =>
        Assert.DoesNotMatch("radio|collisions|airtime|energy", Emulator.Run(Line.With("network.radio=null")).ToJson());
}
