using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Cluster.Working;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Cluster.Tests;

public sealed class ReportTests
{
    private TimeSpan now = TimeSpan.FromSeconds(1);

    [Fact]
    public void A_process_takes_the_clusters_time_whatever_its_own_and_never_goes_back()
    {
        var time = new ClusterTime(() => now + TimeSpan.FromDays(3));
        time.AdvanceTo(TimeSpan.Zero);
        Assert.Equal(TimeSpan.Zero, time.Now);

        time.AdvanceTo(TimeSpan.FromSeconds(10));
        now += TimeSpan.FromSeconds(2);
        time.AdvanceTo(TimeSpan.FromSeconds(11));
        Assert.Equal(TimeSpan.FromSeconds(12).Ticks + 1, time.Now.Ticks);

        time.AdvanceTo(TimeSpan.FromSeconds(13));
        Assert.Equal(TimeSpan.FromSeconds(13).Ticks + 1, time.Now.Ticks);
    }

    [Fact]
    public void Without_a_trace_a_worker_reports_only_the_sum_for_the_earliest_batch_that_it_has_seen()
    {
        var recorder = new PacketRecorder(new RecordPackets(All: false, [100]), () => now);
        int[] arrivals = [1, 0, 2, 3];

        foreach (var batch in arrivals)
            recorder.OnArrived(Sent(0, 1, batch, new Collect(1, 16 * batch, 16)));
        foreach (var batch in arrivals)
            recorder.OnSent(Sent(1, 0, batch, Sum(10)));

        Assert.Equal(0, Assert.Single(recorder.Take().Packets).ToTransmission(2, 1).Value.Packet.CallId);
    }

    [Fact]
    public void A_report_that_is_full_says_how_far_it_goes()
    {
        var recorder = new PacketRecorder(new RecordPackets(All: true, []), () => now += TimeSpan.FromSeconds(1));
        for (var call = 0; call < 3; call++)
            recorder.OnSent(Sent(1, 0, call, Sum(PacketRecorder.BytesPerReport / 2)));

        var (first, second) = (recorder.Take(), recorder.Take());

        Assert.Equal((2, 3), (first.Packets.Length, first.Until.Seconds));
        Assert.Equal((1, 5), (second.Packets.Length, second.Until.Seconds));
    }

    [Fact]
    public void A_report_has_only_the_counters_that_changed()
    {
        var reporter = new Reporter(1, () => now);
        var (idle, busy) = (
            new CounterReport(0, 0, 1, 9, 0, 0, 0, default),
            new CounterReport(1, 0, 1, 9, 0, 0, 0, default)
        );

        Assert.Equal([idle, busy], reporter.Next([idle, busy]).Counters);
        Assert.Equal([busy.Plus(busy)], reporter.Next([idle, busy.Plus(busy)]).Counters);
    }

    [Fact]
    public void The_merged_trace_waits_for_the_slowest_worker_and_counts_from_the_start_of_the_run()
    {
        List<(int, int)> written = [];
        var merger = new TraceMerger(sent => written.Add((sent.From, sent.Time.Seconds)), () => now * 4, now);

        merger.AddOwn(Sent(0, 1, 0, null));
        merger.Add(Sent(1, 0, 0, null) with { Time = now * 2 });
        merger.Release(now * 2);
        Assert.Equal([(1, 1)], written);

        merger.Add(Sent(2, 0, 0, null) with { Time = now * 3 });
        merger.Release(TimeSpan.MaxValue);
        Assert.Equal([(1, 1), (2, 2), (0, 3)], written);
    }

    [Fact]
    public void A_reported_packet_must_be_one_of_this_run()
    {
        var packet = RecordedPacket.Of(Sent(1, 0, 0, Sum(1)));

        Assert.NotNull(packet.ToTransmission(nodes: 2, tasks: 1));
        Assert.Null(packet.ToTransmission(nodes: 1, tasks: 1));
        Assert.Null(packet.ToTransmission(nodes: 2, tasks: 0));
        Assert.Null((packet with { Packet = new byte[9] }).ToTransmission(nodes: 2, tasks: 1));
    }

    private static PartialSum Sum(int bytes) => new(new byte[bytes], new Rope<int>([1]), 0, false);

    private static Transmission Sent(int from, int to, int call, Message? body) =>
        new(
            default,
            from,
            to,
            new Packet(default, PacketKind.Reply, call, Body: body),
            0,
            DeliveryOutcome.Delivered,
            default
        );
}
