using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Chaos;

/// <summary>Puts some runs of a scenario with independent links on a shared channel.</summary>
internal sealed class RadioDraw(Scenario given, Deployment deployment)
{
    private const int OneIn = 4;
    private const int BytesPerRadioFrame = 100;

    // A channel takes events for every radio frame and every node that senses it, so larger runs would crawl.
    private const int MostLinks = 2000;
    private const double MostRadioFrames = 100_000;

    private static readonly RadioStandard[] Standards = Enum.GetValues<RadioStandard>();

    // Far enough below the hour at which a run is refused to allow for each run's own layout and batches.
    private static readonly TimeSpan LongestRetry = TimeSpan.FromMinutes(10);

    /// <summary>Why no run gets a radio, if none does.</summary>
    public string? Obstacle { get; } = deployment.Radio is null ? ObstacleIn(given, deployment) : null;

    /// <summary>The most by which a radio multiplies a run's events.</summary>
    public long Slowdown => Obstacle is null ? FramesPerWord(deployment) : 1;

    /// <summary>The draws have a stream of their own, so they change no run that gets no radio.</summary>
    public NetworkSpec For(int run)
    {
        var (network, random) = (given.Network, new KeyedRandom(deployment.Seed, Purpose.Chaos, run, 1));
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

    private static long FramesPerWord(Deployment deployment) =>
        1 + ((long)deployment.Policy.Code.N * deployment.Policy.Code.Field.SymbolBits / 8 / BytesPerRadioFrame);

    private static string? ObstacleIn(Scenario given, Deployment deployment)
    {
        var words = deployment.Tasks.Sum(task => (double)task.Expected.Length * deployment.Sensors.Frames);
        return given.Network.BitRate is not null ? "network.bit_rate asks for independent links"
            : given.Protocol is not { RetryAfter: null, Attempts: null } ? "the scenario has timeouts of its own"
            : deployment.Topology.LinkCount > MostLinks || words * FramesPerWord(deployment) > MostRadioFrames
                ? "the scenario is large, so set network.radio if you want one"
            : FitsSlowestRadio(given with { Seed = deployment.Seed }) ? null
            : "802.15.4 would be too slow for its links and words";
    }

    private static bool FitsSlowestRadio(Scenario given)
    {
        var radio = new RadioSpec { Standard = RadioStandard.Ieee802154, InterferenceRange = 2 * given.Network.Range };
        try
        {
            var trial = Deployment.Build(given with { Network = given.Network with { Radio = radio } }, Clock.Virtual);
            return trial.Policy.Timing.RetryAfter <= LongestRetry;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
