using Earshot.Node.Messages;
using Earshot.Radio.Link;
using Earshot.Radio.Mac;

namespace Earshot.Radio.Tests;

public sealed class LinkLayerTests
{
    private readonly LoneLink link = new();

    [Theory]
    [InlineData(100, new[] { 100 })]
    [InlineData(101, new[] { 100, 11 })]
    [InlineData(285, new[] { 100, 100, 100 })]
    public void A_packet_goes_whole_or_in_fragments_with_a_header_and_arrives_with_the_last(int bytes, int[] frames)
    {
        var packet = link.Enqueue(bytes: bytes);
        foreach (var payload in frames)
        {
            Assert.Equal(payload, link.InHand);
            Assert.Empty(link.Delivered);
            link.Arrive(packet);
            Assert.Empty(link.Dequeued);
            link.Confirm(MacOutcome.Acknowledged);
        }

        Assert.Equal([packet], link.Delivered);
        Assert.Equal([packet], link.Dequeued);
        Assert.Null(link.InHand);
    }

    [Fact]
    public void A_fragment_that_arrives_again_after_a_lost_acknowledgement_counts_once()
    {
        var packet = link.Enqueue(bytes: 150);
        link.Arrive(packet);
        link.Arrive(packet);
        Assert.Empty(link.Delivered);

        link.Confirm(MacOutcome.Acknowledged);
        link.Arrive(packet);
        link.Arrive(packet);
        Assert.Equal([packet], link.Delivered);
    }

    [Fact]
    public void A_packet_is_lost_if_its_receiver_restarts_between_fragments()
    {
        var packet = link.Enqueue(bytes: 150);
        link.Arrive(packet);
        link.Confirm(MacOutcome.Acknowledged);
        link.Medium.Switch(1, on: false);
        link.Medium.Clock.Schedule(() => link.Medium.Switch(1, on: true), LoneLink.FrameTime);
        link.Wait();
        link.Arrive(packet);
        link.Confirm(MacOutcome.Acknowledged);

        Assert.Empty(link.Delivered);
        Assert.Equal([packet], link.Dequeued);
    }

    [Fact]
    public void It_holds_a_copy_only_for_the_same_neighbour_call_kind_and_task_and_only_until_it_arrives()
    {
        var queued = link.Enqueue(to: 1);
        var copy = queued.Packet with { Settled = 7 };

        Assert.True(link.Layer.Holds(1, copy));
        Assert.False(link.Layer.Holds(2, copy));
        Assert.False(link.Layer.Holds(1, copy with { CallId = 99 }));
        Assert.False(link.Layer.Holds(1, copy with { Kind = PacketKind.Reply }));
        Assert.False(link.Layer.Holds(1, copy with { Task = new TaskId(1) }));
        link.Arrive(queued);
        Assert.False(link.Layer.Holds(1, copy));
    }

    [Fact]
    public void Short_answers_overtake_calls_and_those_a_long_answer_even_between_its_fragments()
    {
        var longReply = link.Enqueue(bytes: 150, kind: PacketKind.Reply);
        var (call, probe) = (link.Enqueue(), link.Enqueue(kind: PacketKind.Probe));
        var (wait, reply) = (link.Enqueue(kind: PacketKind.Wait), link.Enqueue(kind: PacketKind.Reply));
        for (var frame = 0; frame < 6; frame++)
            link.Confirm(MacOutcome.Acknowledged);

        Assert.Equal([wait, reply, call, probe, longReply], link.Dequeued);
    }

    [Theory]
    [InlineData(false, 1, 16)]
    [InlineData(false, 3, 48)]
    [InlineData(true, 3, 3)]
    public void It_gives_up_after_16_times_the_usual_offers_or_for_a_probe_once(bool probe, int usual, int offers)
    {
        var packet = link.Enqueue(kind: probe ? PacketKind.Probe : PacketKind.Call, usualOffers: usual);
        Pauses(link, MacOutcome.Unacknowledged, offers - 1);
        Assert.Empty(link.Dequeued);

        link.Confirm(MacOutcome.Unacknowledged);
        Assert.Equal([packet], link.Dequeued);
        Assert.Empty(link.Delivered);
    }

    [Fact]
    public void Each_fragment_has_its_own_patience()
    {
        link.Enqueue(bytes: 150);
        Pauses(link, MacOutcome.Unacknowledged, 15);
        link.Confirm(MacOutcome.Acknowledged);
        Pauses(link, MacOutcome.Unacknowledged, 15);
        Assert.Empty(link.Dequeued);
    }

    [Fact]
    public void Failures_that_are_usual_on_a_weak_link_cause_no_pause()
    {
        link.Enqueue(usualOffers: 3);
        Assert.Equal([false, false, true], Pauses(link, MacOutcome.Unacknowledged, 3).Select(pause => pause > 0));
    }

    [Theory]
    [InlineData(true, new[] { 1, 3, 7, 15, 31, 63, 127, 127 })]
    [InlineData(false, new[] { 7, 15, 31, 63, 127, 127 })]
    public void The_longest_pause_doubles_with_each_failure_up_to_a_bound(bool busy, int[] frameTimes)
    {
        var runs = Enumerable
            .Range(0, 100)
            .Select(seed =>
            {
                var seeded = new LoneLink(seed);
                seeded.Enqueue();
                return Pauses(seeded, busy ? MacOutcome.ChannelBusy : MacOutcome.Unacknowledged, frameTimes.Length);
            })
            .ToList();

        Assert.All(frameTimes, (most, i) => Assert.InRange(runs.Max(pauses => pauses[i]), 0.9 * most, most));
    }

    [Fact]
    public void A_busy_channel_holds_up_every_packet_and_loses_none()
    {
        link.Enqueue(to: 1);
        link.Enqueue(to: 2);
        Assert.All(Pauses(link, MacOutcome.ChannelBusy, 100), pause => Assert.True(pause > 0));
        Assert.Empty(link.Dequeued);
    }

    [Fact]
    public void Each_acknowledgement_undoes_one_doubling_of_a_crowded_channel()
    {
        link.Enqueue(bytes: 1000);
        Pauses(link, MacOutcome.ChannelBusy, 3);
        Assert.Equal([true, true, false], Pauses(link, MacOutcome.Acknowledged, 3).Select(pause => pause > 0));
    }

    [Fact]
    public void A_silent_neighbour_holds_up_only_its_own_packets()
    {
        var (first, second, other) = (link.Enqueue(to: 1), link.Enqueue(to: 1), link.Enqueue(to: 2));
        link.Confirm(MacOutcome.Unacknowledged);
        link.Confirm(MacOutcome.Acknowledged);
        Assert.Null(link.InHand);

        link.Wait();
        link.Confirm(MacOutcome.Acknowledged);
        link.Confirm(MacOutcome.Acknowledged);
        Assert.Equal([other, first, second], link.Dequeued);
    }

    [Fact]
    public void A_crash_gives_up_the_queue_and_forgets_the_pause()
    {
        QueuedPacket[] queued = [link.Enqueue(to: 1), link.Enqueue(to: 2)];
        link.Confirm(MacOutcome.ChannelBusy);
        link.Layer.Reset();
        Assert.Equal(queued, link.Dequeued);

        link.Enqueue(bytes: 33);
        Assert.Equal(33, link.InHand);
        link.Layer.Reset();
        Assert.Null(link.InHand);
    }

    [Fact]
    public void A_packet_waits_for_the_time_that_its_sender_asked_for_and_others_overtake_it()
    {
        link.Enqueue(bytes: 30, notBefore: 5 * LoneLink.FrameTime);
        link.Enqueue(bytes: 40);
        Assert.Equal(40, link.InHand);

        link.Confirm(MacOutcome.Acknowledged);
        Assert.Equal(5, link.Wait());
        Assert.Equal(30, link.InHand);
    }

    /// <summary>Ends some frames in the same way, and gives the pause after each in frame times.</summary>
    private static double[] Pauses(LoneLink link, MacOutcome outcome, int frames)
    {
        var pauses = new double[frames];
        for (var i = 0; i < frames; i++)
        {
            link.Confirm(outcome);
            pauses[i] = link.Wait();
        }

        return pauses;
    }
}
