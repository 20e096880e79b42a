using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sites;

namespace Earshot.Emulation.Medium;

internal enum Fate
{
    Delivered,
    Duplicated,
    Damaged,
    Lost,
    Partitioned,
}

/// <summary>What becomes of one packet.</summary>
/// <param name="SecondDelay">When the copy of a duplicated packet arrives.</param>
/// <param name="Noise">Picks the bits that flip in a damaged packet.</param>
internal readonly record struct Passage(Fate Fate, TimeSpan Delay, TimeSpan SecondDelay = default, long Noise = 0);

/// <summary>
/// The links' latency, bit rate and loss, and the faults now in force. A packet's luck is keyed by
/// its link and its number on that link, so traffic elsewhere does not change it.
/// </summary>
internal sealed class Air(long seed, NetworkSpec network, Topology topology, IReadOnlyList<PlannedFault> faults)
{
    // Only a link's sender touches its entry, so no lock is needed.
    private readonly LinkState[]? links = faults.Count > 0 || topology.Delivery is not null || network.BitRate is not null
        ? new LinkState[topology.Targets.Length]
        : null;

    private volatile int[] inForce = [];

    public void Switch(int fault, bool on) => inForce = [.. (on ? inForce.Union([fault]) : inForce.Except([fault])).Order()];

    public Passage Carry(int from, int link, int bytes, TimeSpan now)
    {
        if (links is null)
            return new Passage(Fate.Delivered, network.Latency);

        ref var state = ref links[link];
        var to = topology.Targets[link];
        var random = new KeyedRandom(seed, Purpose.Link, from, to, state.Sent++);
        var delay = network.Latency + Transmit(ref state, bytes, now);
        var secondDelay = delay;
        var fate = topology.Delivery is { } delivery && random.NextDouble() >= delivery[link] ? Fate.Lost : Fate.Delivered;
        foreach (var index in inForce)
        {
            if (!faults[index].Strikes(from, to))
                continue;
            if (faults[index].Spec is DelayFault late)
            {
                delay += late.Min + ((late.Max - late.Min) * random.NextDouble());
                secondDelay += late.Min + ((late.Max - late.Min) * random.NextDouble());
            }

            var blow = faults[index].Spec switch
            {
                PartitionFault => Fate.Partitioned,
                LossFault loss when Loses(loss, ref state, 1UL << index, random.NextDouble()) => Fate.Lost,
                DamageFault damage when random.NextDouble() < damage.Rate => Fate.Damaged,
                DuplicateFault duplicate when random.NextDouble() < duplicate.Rate => Fate.Duplicated,
                _ => Fate.Delivered,
            };
            fate = blow > fate ? blow : fate;
        }

        return new Passage(fate, delay, secondDelay, (long)random.NextBits());
    }

    /// <summary>Gilbert's two-state channel, tuned to the fault's overall rate and mean burst.</summary>
    private static bool Loses(LossFault loss, ref LinkState state, ulong flag, double draw)
    {
        // Bursts that short could not add up to the rate, so the losses are then independent.
        if (loss.Burst * (1 - loss.Rate) <= 1)
            return draw < loss.Rate;
        var lost = (state.InBurst & flag) != 0 ? draw >= 1 / loss.Burst : draw < loss.Rate / (loss.Burst * (1 - loss.Rate));
        state.InBurst = lost ? state.InBurst | flag : state.InBurst & ~flag;
        return lost;
    }

    /// <summary>The time until the packet's last bit has left, behind those queued before it.</summary>
    private TimeSpan Transmit(ref LinkState state, int bytes, TimeSpan now)
    {
        if (network.BitRate is not { } bitRate)
            return TimeSpan.Zero;
        state.BusyUntil = (state.BusyUntil > now ? state.BusyUntil : now) + TimeSpan.FromSeconds(8.0 * bytes / bitRate);
        return state.BusyUntil - now;
    }

    private struct LinkState
    {
        public long Sent;
        public TimeSpan BusyUntil;
        public ulong InBurst;
    }
}
