using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;
using Earshot.Radio.Clocks;

namespace Earshot.Radio.Tests;

public sealed class IndependentLinksTests : IChannelListener
{
    private static readonly Topology Pair = new([0, 1, 2], [1, 0], null);
    private static readonly Packet Probe = new(new TaskId(0), PacketKind.Probe);

    private readonly List<Delivery> carried = [];

    [Theory]
    [InlineData(0.3, 1, 1 / 0.7)]
    [InlineData(0.3, 8, 8)]
    public void Loss_has_its_rate_and_its_mean_burst(double rate, double burst, double expectedBurst)
    {
        var channel = ChannelWith(
            new NetworkSpec(),
            new PlannedFault(new LossFault { Rate = rate, Burst = burst }, null)
        );

        for (var i = 0; i < 200_000; i++)
            channel.Send(0, 0, Probe, 10);

        var lost = carried.ConvertAll(transit => transit.Outcome == DeliveryOutcome.Lost);
        var bursts = lost.Zip(lost.Skip(1)).Count(pair => pair is (false, true));
        Assert.Equal(rate, lost.Count(gone => gone) / 200_000.0, 0.01);
        Assert.Equal(expectedBurst, lost.Count(gone => gone) / (double)bursts, 0.05 * expectedBurst);
    }

    [Fact]
    public void Each_fault_has_its_own_bursts_however_long_the_list()
    {
        var (bursty, never) = (new LossFault { Rate = 0.3, Burst = 8 }, new LossFault { Rate = 0, Burst = 2 });
        var channel = ChannelWith(
            new NetworkSpec(),
            [new PlannedFault(bursty, null), .. Enumerable.Repeat(new PlannedFault(never, null), 64)]
        );

        for (var i = 0; i < 20_000; i++)
            channel.Send(0, 0, Probe, 10);

        // If the last fault shared the first one's state, it would cut its bursts short.
        Assert.Equal(0.3, carried.Count(transit => transit.Outcome == DeliveryOutcome.Lost) / 20_000.0, 0.03);
        var lost = carried.ConvertAll(transit => transit.Outcome == DeliveryOutcome.Lost);
        Assert.Equal(
            8,
            lost.Count(gone => gone) / (double)lost.Zip(lost.Skip(1)).Count(pair => pair is (false, true)),
            0.7
        );
    }

    [Fact]
    public void Packets_queue_on_their_own_link_only()
    {
        var channel = ChannelWith(new NetworkSpec { BitRate = 8000 });

        channel.Send(0, 0, Probe, 10);
        channel.Send(0, 0, Probe, 10);
        channel.Send(1, 1, Probe, 10);

        Assert.Equal([12, 22, 12], carried.Select(transit => transit.Delay.TotalMilliseconds));
    }

    [Fact]
    public void A_one_way_partition_stops_only_what_its_nodes_send_and_outranks_a_duplicate()
    {
        var channel = ChannelWith(
            new NetworkSpec(),
            new PlannedFault(new PartitionFault { Nodes = ["a"], OneWay = true }, new HashSet<int> { 0 }),
            new PlannedFault(new DuplicateFault { Rate = 1 }, null)
        );

        channel.Send(0, 0, Probe, 10);
        channel.Send(1, 1, Probe, 10);

        Assert.Equal(
            [DeliveryOutcome.Partitioned, DeliveryOutcome.Duplicated],
            carried.Select(transit => transit.Outcome)
        );
    }

    void IChannelListener.OnTransmitted(int from, int to, Packet packet, int bytes, ref Delivery transit) =>
        carried.Add(transit);

    private IndependentLinks ChannelWith(NetworkSpec network, params PlannedFault[] planned)
    {
        var faults = new LinkFaults(planned, Pair);
        for (var i = 0; i < planned.Length; i++)
            faults.Switch(i, on: true);
        return new IndependentLinks(1, network, Pair, faults, new VirtualClock(), this);
    }
}
