using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Setup;
using Earshot.Radio.Channels;
using Earshot.Radio.Link;
using Earshot.Radio.Mac;
using Earshot.Radio.Phy;

namespace Earshot.Emulation.Deployments;

/// <summary>A shared channel, with the batch size, window and timeouts that suit its speed.</summary>
/// <param name="Needed">The timeouts that the channel calls for, whatever the scenario sets.</param>
internal sealed record RadioPlan(RadioSetup Setup, int Batch, int Window, Timing Needed)
{
    // The batch size is chosen so that a sum fills about this many radio frames. A longer sum saves little on headers,
    // and delays every level of the tree above it.
    private const int RadioFramesPerSum = 16;

    // Backoff and collisions waste about half of a crowded channel.
    private const double Contention = 2;

    // While a tree forms, a call may stay unanswered for this multiple of the estimated time, because nodes repeat
    // their offers when they find a shorter path.
    private const double FormingMargin = 4;

    // Roughly the share of the offers in a neighbourhood that come from nodes one hop nearer to the query node. A node
    // holds its own offers back while those are sent.
    private const double LevelShare = 0.25;
    private const int LeastAttempts = 24;
    private const int MostAttempts = 96;

    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(1);

    /// <summary>Refuses a radio that cannot be emulated, before any file is read.</summary>
    public static void Check(Scenario scenario, Clock clock)
    {
        if (scenario.Network.Radio is not { } radio)
            return;
        if (RadioStandards.Of(radio).UsualChip is var usual && radio.Chip is { } chip && chip != usual)
        {
            throw scenario.Error(
                "network.radio.chip",
                $"The {Wording.Name(chip)} is no {Wording.Name(radio.Standard)} radio.",
                $"Use {Wording.Name(usual)}, and give another chip's figures in network.radio.currents."
            );
        }

        if (clock != Clock.Virtual)
        {
            throw scenario.Error(
                "network.radio",
                "A shared channel needs the virtual clock: it orders all nodes' frames to the microsecond, which "
                    + "neither the real clock nor a cluster can.",
                "Use earshot run without --clock real and --processes, or remove network.radio."
            );
        }
    }

    public static RadioPlan Of(
        Scenario scenario,
        NetworkPolicy policy,
        int frames,
        IReadOnlyList<PlannedTask> tasks,
        Topology topology,
        Coverage coverage
    )
    {
        var (spec, given, usual) = (scenario.Network.Radio!, scenario.Protocol, new ProtocolSpec());
        var (standard, code, scheme) = (RadioStandards.Of(spec), policy.Code, policy.Scheme);
        var setup = new RadioSetup(standard, coverage, spec.Sleep ? spec.Guard : null);
        var wordBytes = code.N * (code.Field.SymbolBits / 8.0);
        var mostLayers = scheme.Merging.Layers(tasks.Max(task => task.Expected.Length));
        var batch = IsLeftOut("batch", given.Batch, usual.Batch)
            ? (int)Math.Clamp(RadioFramesPerSum * standard.MaxPayload / (wordBytes * mostLayers), 1, usual.Batch)
            : given.Batch;

        // One batch in flight for each level of the tree keeps the channel busy. More would only wait in queues.
        var depth = tasks.Max(task => task.Expected.Select(entry => entry.Rank.Hops).DefaultIfEmpty().Max());
        var window = IsLeftOut("window", given.Window, usual.Window)
            ? Math.Clamp(depth + 1, 2, usual.Window)
            : given.Window;

        var load = new ChannelLoad(setup, scheme.Merging, topology, tasks);
        var roster = scheme.Masking.ExtraBytesPerMember((double)window * batch * code.L);
        var summing = load.SummingSeconds(wordBytes, Math.Min(batch, frames), Math.Min(window, frames), roster);
        var forming = load.FormingSeconds();
        var timing = TimingFor(scenario, forming, summing);
        return new(setup, batch, window, timing with { OfferHold = TimeSpan.FromSeconds(LevelShare * forming) });

        bool IsLeftOut(string key, int value, int usually) =>
            value == usually && !scenario.Source.Places.ContainsKey($"protocol.{key}");
    }

    public NetworkPolicy ApplyTo(NetworkPolicy policy, Scenario given) =>
        policy with
        {
            Batch = Batch,
            Window = Window,
            Timing = policy.Timing with
            {
                RetryAfter = given.Protocol.RetryAfter ?? Needed.RetryAfter,
                // The MAC repairs the losses of a weak link, but not those of a fault.
                Attempts = given.Protocol.Attempts
                    ?? Math.Max(Needed.Attempts, PolicyPlanner.Attempts(given.Faults, weakest: 1)),
                OfferHold = Needed.OfferHold,
            },
        };

    public bool IsMetBy(Timing timing) => timing.RetryAfter >= Needed.RetryAfter && timing.Attempts >= Needed.Attempts;

    public IEnumerable<string> Notices(Timing timing)
    {
        if (!IsMetBy(timing))
        {
            yield return $"The shared channel calls for a protocol.retry_after of "
                + $"{Durations.Format(Needed.RetryAfter)} and {Needed.Attempts} attempts. With less, nodes may take "
                + "congestion for a crash and give up on live neighbours.";
        }
    }

    private static Timing TimingFor(Scenario scenario, double forming, double summing)
    {
        var oneWay = scenario.Faults.Aggregate(scenario.Network.Latency, (sum, fault) => sum + fault.LongestDelay);
        var patience = FormingMargin * Contention * forming;
        var seconds = Math.Max(Contention * summing, patience / MostAttempts);
        seconds += (2 * oneWay.TotalSeconds) + 0.01;
        if (seconds > LongestWait.TotalSeconds)
        {
            throw scenario.Error(
                "network.radio",
                "On this channel a packet and its answer could take over an hour.",
                "Use fewer nodes, a shorter code, a higher network.min_delivery or a faster standard."
            );
        }

        return new Timing(
            TimeSpan.FromMilliseconds((long)Math.Ceiling(1e3 * seconds)),
            Math.Max(LeastAttempts, (int)Math.Ceiling(patience / seconds))
        );
    }
}
