using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;
using Earshot.Node.Setup;
using Earshot.Radio.Channels;
using Earshot.Schemes.Profiles;

namespace Earshot.Emulation.Deployments;

/// <summary>Builds the nodes' policy around a code, and settles the timeouts that a scenario leaves open.</summary>
internal static class PolicyPlanner
{
    public const int LeastAttempts = 24;

    private const int MostAttempts = 10_000;
    private const int MostAttemptsForAFault = 1000;
    private const double ChanceOfGivingUpOnALiveLink = 1e-7;
    private const int BytesPerTreeEntry = 20;
    private const int HeaderBytes = 128;
    private const int DeepTreeHops = 32;

    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(1);
    private static readonly TimeSpan VirtualSlack = TimeSpan.FromMilliseconds(10);

    // Akka's scheduler ticks every 10 ms, and a busy machine holds an actor up for longer still.
    private static readonly TimeSpan RealSlack = TimeSpan.FromMilliseconds(150);

    public static NetworkPolicy Plan(
        Scenario scenario,
        CodeSettings code,
        IReadOnlyList<PlannedTask> tasks,
        Topology topology,
        Clock clock
    )
    {
        // The timeouts depend on the size of the scheme's words, so they are settled last.
        var policy = new NetworkPolicy(
            ProfileSettings.SchemeOf(scenario),
            code,
            topology.NodeCount,
            new Timing(TimeSpan.Zero, 0)
        )
        {
            Batch = scenario.Protocol.Batch,
            Window = scenario.Protocol.Window,
        };
        return policy with { Timing = PlanTiming(scenario, policy, tasks, topology, clock) };
    }

    private static Timing PlanTiming(
        Scenario scenario,
        NetworkPolicy policy,
        IReadOnlyList<PlannedTask> tasks,
        Topology topology,
        Clock clock
    )
    {
        var roundTrip = SlowestRoundTrip(scenario, policy, tasks);
        if (roundTrip > LongestWait)
        {
            throw scenario.Error(
                "network",
                "A packet and its answer could take over an hour.",
                "Lower the latency or the delays, or raise the bit rate."
            );
        }

        if (scenario.Protocol.RetryAfter > LongestWait + TimeSpan.FromSeconds(1))
        {
            throw scenario.Error(
                "protocol.retry_after",
                "A node cannot wait over an hour to retry.",
                "Use a shorter time."
            );
        }

        return new Timing(
            scenario.Protocol.RetryAfter ?? roundTrip + (clock == Clock.Virtual ? VirtualSlack : RealSlack),
            scenario.Protocol.Attempts ?? Attempts(scenario.Faults, topology.WeakestRoundTrip())
        )
        {
            ShortestPoll = clock == Clock.Virtual && NothingCanFail(scenario, topology) ? ShortestPoll(tasks) : 1,
        };
    }

    public static IEnumerable<string> Notices(Scenario scenario, NetworkPolicy policy, IReadOnlyList<PlannedTask> tasks)
    {
        if (SlowestRoundTrip(scenario, policy, tasks) is var roundTrip && scenario.Protocol.RetryAfter < roundTrip)
        {
            yield return $"protocol.retry_after is shorter than the slowest round "
                + $"trip, {Durations.Format(roundTrip)}, so nodes retry early and may give up on live neighbours.";
        }
    }

    private static TimeSpan SlowestRoundTrip(Scenario scenario, NetworkPolicy policy, IReadOnlyList<PlannedTask> tasks)
    {
        var oneWay = scenario.Faults.Aggregate(scenario.Network.Latency, (sum, fault) => sum + fault.LongestDelay);
        var (code, scheme, batch) = (policy.Code, policy.Scheme, (double)scenario.Protocol.Batch);
        var bytesPerLayer = batch * code.N * code.Field.SymbolBits / 8;
        var bytesPerMember = BytesPerTreeEntry + scheme.Masking.ExtraBytesPerMember(batch * code.L);
        var queuedBytes = tasks
            .Select(task => task.Expected.Length)
            .Sum(members =>
                scenario.Protocol.Window
                * (HeaderBytes + (bytesPerLayer * scheme.Merging.Layers(members)) + (bytesPerMember * members))
            );
        var queueing = TimeSpan.FromSeconds(Math.Ceiling(8e3 * queuedBytes / scenario.Network.BitRate ?? 0) / 1e3);
        return (2 * oneWay) + queueing;
    }

    private static bool NothingCanFail(Scenario scenario, Topology topology) =>
        scenario is { Faults: [], Compromised: [], Network.Radio: null } && topology.Delivery is null;

    /// <summary>
    /// The fewest retry intervals between two polls of a busy callee. In a deep tree polls would be most of the
    /// traffic, so a caller waits one interval for each hop, which is time enough for a reply.
    /// </summary>
    private static int ShortestPoll(IReadOnlyList<PlannedTask> tasks) =>
        tasks.Max(task => task.Expected[^1].Rank.Hops) is var hops and >= DeepTreeHops ? hops : 1;

    /// <summary>
    /// Enough attempts for the weakest link under the worst fault. A fault that would need very many is an outage, and
    /// raises nothing, because nodes should give up on such a link and find another.
    /// </summary>
    /// <param name="weakest">The chance that a call and its answer get over the weakest link, with no fault.</param>
    public static int Attempts(IReadOnlyList<Fault> faults, double weakest)
    {
        var needed = faults
            .Where(fault => fault.RoundTripChance > 0 && AttemptsFor(fault.RoundTripChance) <= MostAttemptsForAFault)
            .Select(fault => fault.RoundTripChance)
            .Append(1)
            .Max(chance => AttemptsFor(weakest * chance));
        return (int)Math.Clamp(needed, LeastAttempts, MostAttempts);
    }

    private static double AttemptsFor(double roundTripChance) =>
        Math.Ceiling(Math.Log(ChanceOfGivingUpOnALiveLink) / Math.Log(1 - roundTripChance));
}
