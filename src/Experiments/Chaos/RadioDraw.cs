using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;

namespace Earshot.Experiments.Chaos;

/// <summary>Puts some runs of a scenario with independent links on a shared channel.</summary>
/// <param name="given">The campaign's scenario, with its seed.</param>
/// <param name="words">How many words the members of all tasks send in one run.</param>
internal sealed class RadioDraw(Scenario given, WordCode code, int links, long words)
{
    private const int OneIn = 4;
    private const int BytesPerRadioFrame = 100;

    // A channel takes events for every radio frame and every node that senses it, so larger runs would crawl.
    private const int MostLinks = 2000;
    private const double MostRadioFrames = 100_000;

    private static readonly RadioStandard[] Standards = Enum.GetValues<RadioStandard>();

    // A run is refused if its retry interval exceeds an hour. This is well below that, because each run has its own
    // layout and batch size.
    private static readonly TimeSpan LongestRetry = TimeSpan.FromMinutes(10);

    /// <summary>Why no run gets a radio, if none does.</summary>
    public string? Obstacle { get; } =
        given.Network.Radio is null ? ObstacleIn(given, links, (double)words * RadioFramesPerWord(code)) : null;

    /// <summary>The most by which a radio multiplies a run's events.</summary>
    public long Slowdown => Obstacle is null ? RadioFramesPerWord(code) : 1;

    /// <summary>
    /// The network for one run. These draws use a random stream of their own, so that they do not affect the runs that
    /// get no radio.
    /// </summary>
    public NetworkSpec For(int run)
    {
        var (network, random) = (given.Network, new KeyedRandom(given.Seed!.Value, Purpose.Chaos, run, 1));
        if (network.Radio is not null || Obstacle is not null || random.Next(OneIn) != 0)
            return network;
        return network with
        {
            Radio = new RadioSpec
            {
                Standard = Standards[random.Next(Standards.Length)],
                InterferenceRange = network.Range * (1 + (random.Next(3) / 2.0)),
                Sleep = random.Next(2) == 0,
            },
        };
    }

    private static long RadioFramesPerWord(WordCode code) =>
        1 + ((long)code.N * code.Field.SymbolBits / 8 / BytesPerRadioFrame);

    private static string? ObstacleIn(Scenario given, int links, double radioFrames) =>
        given.Network.BitRate is not null ? "network.bit_rate asks for independent links"
        : given.Protocol is not { RetryAfter: null, Attempts: null } ? "the scenario has timeouts of its own"
        : links > MostLinks || radioFrames > MostRadioFrames
            ? "the scenario is large, so set network.radio if you want one"
        : FitsSlowestRadio(given) ? null
        : "802.15.4 would be too slow for its links and words";

    private static bool FitsSlowestRadio(Scenario given)
    {
        var radio = new RadioSpec { Standard = RadioStandard.Ieee802154, InterferenceRange = 2 * given.Network.Range };
        try
        {
            var policy = DryRun.PolicyOf(given with { Network = given.Network with { Radio = radio } });
            return policy.Timing.RetryAfter <= LongestRetry;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
