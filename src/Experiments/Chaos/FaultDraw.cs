using Earshot.Codes;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Chaos;

/// <summary>
/// Draws the faults of one chaos run. Faults on nodes hit the tasks' members, including query nodes, and many are timed
/// to strike while trees form.
/// </summary>
/// <param name="members">The ids of all tasks' members. A node is listed once for each task that it is in.</param>
/// <param name="hopMs">About how long a packet takes over one link. See <see cref="HopMs"/>.</param>
internal sealed class FaultDraw(string[] members, int frames, double hopMs, KeyedRandom random)
{
    private const int MostFaults = 6;
    private const int MostEndingFaults = 3;
    private const int MostOutages = 16;
    private const int LongestOutage = 4;

    // On a shared channel, the time of a hop is mostly spent in queues. The retry interval is planned from those
    // queues, so a hop is taken to be this fraction of it.
    private const int HopsPerRetry = 16;

    private KeyedRandom random = random;

    /// <summary>The time that a hop takes, in milliseconds, on a shared channel or else on independent links.</summary>
    public static double HopMs(RadioPlan? radio, TimeSpan latency) =>
        radio is null
            ? Math.Max(1, latency.TotalMilliseconds)
            : radio.Needed.RetryAfter.TotalMilliseconds / HopsPerRetry;

    public List<Fault> Draw() => [.. Enumerable.Range(0, 1 + random.Next(MostFaults)).Select(_ => Timed(Kind()))];

    /// <summary>
    /// Faults for a long run, which all end by the last of the frames. Each either lasts for a long stretch, or comes
    /// back again and again for a few frames.
    /// </summary>
    public List<Fault> DrawEnding() =>
        [.. Enumerable.Range(0, 1 + random.Next(MostEndingFaults)).SelectMany(_ => Recurring(Kind()))];

    private List<Fault> Recurring(Fault fault)
    {
        var first = random.Next(frames);
        if (random.Next(fault is PacketFault ? 2 : 4) == 0 || fault is DelayFault)
            return [fault with { Frame = first, UntilFrame = first + 1 + random.Next(frames - first) }];
        var length = 1 + random.Next(LongestOutage);
        var period = length + 1 + random.Next(1 << random.Next(7));
        var starts = Enumerable
            .Range(0, MostOutages)
            .Select(i => first + (i * period))
            .TakeWhile(start => start < frames);
        return [.. starts.Select(start => fault with { Frame = start, UntilFrame = Math.Min(frames, start + length) })];
    }

    private Fault Kind() =>
        random.Next(10) switch
        {
            0 => new LossFault { Rate = Rate(0.4) },
            1 => new LossFault
            {
                Rate = Rate(0.9),
                Burst = 1 + random.Next(40),
                Nodes = Members(),
            },
            2 => new DuplicateFault { Rate = Rate(0.8) },
            3 => new DelayFault { Max = TimeSpan.FromMilliseconds(1 + random.Next(80)) },
            4 => new DamageFault { Rate = Rate(0.3) },
            5 or 6 => new PartitionFault { Nodes = Members(), OneWay = random.Next(2) == 0 },
            _ => new CrashFault { Node = Member() },
        };

    private Fault Timed(Fault fault)
    {
        var (frame, at) = (random.Next(frames), Duration());
        var (untilFrame, until) = (frame + 1 + random.Next(frames), at + Duration());
        return random.Next(8) switch
        {
            0 or 1 when fault is PacketFault => fault,
            0 => fault with { At = at },
            1 or 2 => fault with { Frame = frame, UntilFrame = untilFrame },
            3 => fault with { Frame = frame },
            4 => fault with { Until = until },
            _ => fault with { At = at, Until = until },
        };
    }

    /// <summary>
    /// From a fraction of one hop to thousands, evenly on a log scale, so that every phase of a task gets hit.
    /// </summary>
    private TimeSpan Duration() => TimeSpan.FromMicroseconds((long)(250 * hopMs * Math.Pow(4000, random.NextDouble())));

    private double Rate(double most) => Math.Round(most * random.NextDouble(), 2);

    private string Member() => members[random.Next(members.Length)];

    private string[] Members() => [.. Enumerable.Range(0, 1 + random.Next(4)).Select(_ => Member()).Distinct()];
}
