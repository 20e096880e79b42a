using Earshot.Emulation.Deployments;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

public sealed class LinkModelTests
{
    private static readonly Scenario Pair = Scenario.Parse(
        """
        seed: 1
        network: {grid: {columns: 2, rows: 1, spacing: 10}, range: 10}
        code: {p: 251, n: 100, l: 10}
        sensors: {random: {frames: 1}}
        tasks: [{query: n0, nodes: 2}]
        """
    );

    [Fact]
    public void A_frame_takes_two_latencies_and_its_bits()
    {
        var bytes = new Dictionary<string, int>();
        var task = Emulator
            .Run(
                Pair.With("network.latency=7ms", "network.bit_rate=8000"),
                new RunOptions { Tap = sent => bytes[sent.Packet.Body?.GetType().Name ?? ""] = sent.Bytes }
            )
            .Tasks[0];

        Assert.Equal(14 + bytes["Collect"] + bytes["PartialSum"], task.Traffic.LatencyMs.Value, 0.01);
        Assert.Equal(0, task.Traffic.Retries);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(4.5)]
    [InlineData(500)]
    public void Links_are_counted_exactly_before_any_is_stored(double range)
    {
        var scenario = Pair.With("network={disc: {nodes: 300, radius: 10}, range: 1}");
        var layout = Layout.Of(scenario.Network, 1, [])!;
        var links = new NearLinks(scenario, layout, range) { DeliveryOver = null, SureReach = range };
        var count = links.ToTopology().LinkCount;

        Assert.Equal((true, false), (links.HasMoreThan(count - 1), links.HasMoreThan(count)));
        Assert.InRange(SpatialIndex.LeastPairs(layout.Positions, range), count / 8, count);
    }

    [Fact]
    public void Too_many_links_are_refused_without_the_memory_for_them()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Assert.Throws<InputException>(() =>
            Deployment.Build(
                Pair.With("network={grid: {columns: 200, rows: 200, spacing: 1}, range: 900}"),
                Clock.Virtual
            )
        );

        Assert.Contains("more than 100,000,000 links", error.Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    [Fact]
    public void Without_a_shadow_half_of_the_packets_arrive_at_the_range() =>
        Assert.Equal(
            0.5f,
            Deployment.Build(Pair.With("network.shadowing={sigma: 0}"), Clock.Virtual).Topology.Delivery[0]
        );

    [Fact]
    public void Shadowing_makes_some_long_links_and_breaks_some_short_ones()
    {
        var result = Emulator.Run(
            Pair.With(
                "network={disc: {nodes: 100, radius: 25}, range: 10, shadowing: {}}",
                "tasks.0.nodes=20",
                "sensors.random.frames=50"
            )
        );

        var (at, links) = (result.Deployment.Layout.Positions, result.Deployment.Topology);
        var pairs = (
            from a in Enumerable.Range(0, 100)
            from b in Enumerable.Range(0, a)
            select (Distance: at[a].DistanceTo(at[b]), Linked: links.Link(a, b) >= 0)
        ).ToList();
        Assert.Contains(pairs, pair => pair is ( > 14, true));
        Assert.Contains(pairs, pair => pair is ( < 8, false));
        Assert.Equal(50, result.Tasks[0].CompleteFrames);
    }

    [SharedFact]
    public void The_Intel_lab_sums_over_its_measured_links()
    {
        var result = Emulator.Run(
            Scenario.Parse(
                """
                seed: 1
                network: {positions: mote_locs.txt, links: connectivity.txt}
                sensors: {random: {frames: 100}}
                tasks: [{query: "1", nodes: 54}]
                """,
                Folders.Shared("data/intel-lab")
            )
        );

        Assert.Equal(Verdict.Valid, result.Verdict);
        Assert.InRange(result.Tasks[0].Members.Count, 50, 53);
        Assert.DoesNotContain("5", result.Tasks[0].Members);
        Assert.Equal((100, 0), (result.Tasks[0].Frames.Decoded, result.Tasks[0].CompleteFrames));
        Assert.Empty(result.Tasks[0].Absences);
        Assert.True(result.Tasks[0].Traffic.Retries > 0);
        Assert.Contains(result.Notices, notice =>
            notice.EndsWith("with no position are left out: 0.", StringComparison.Ordinal)
        );
    }
}
