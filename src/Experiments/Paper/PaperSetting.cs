using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;

namespace Earshot.Experiments.Paper;

/// <summary>One curve of one of the paper's figures: a scenario with a task for each number of nodes.</summary>
internal sealed record PaperSetting(
    int Figure,
    string Name,
    CodeSpec Code,
    SensorSpec Sensors,
    IReadOnlyList<int> Sizes
)
{
    public const string TalkerClip = "talker.wav";
    public const string InterfererClip = "interferer.wav";

    private const int ToyFrames = 100;

    private static readonly NetworkSpec Network = new()
    {
        Disc = new DiscSpec { Nodes = 100, Radius = 25 },
        Range = 10,
    };

    /// <param name="clips">The folder that holds the two speech clips.</param>
    public static IEnumerable<PaperSetting> All(string clips)
    {
        var toy = new SensorSpec { Random = new RandomSpec { Frames = ToyFrames } };
        foreach (var l in (int[])[16, 32, 48])
        {
            yield return new(
                1,
                $"l = {l}",
                new CodeSpec
                {
                    P = 251,
                    N = 64,
                    L = l,
                },
                toy,
                [.. Enumerable.Range(1, 45)]
            );
        }

        foreach (var beamformer in (Beamformer[])[Beamformer.Mvdr, Beamformer.Dsb])
        {
            var speech = new AcousticSpec
            {
                Talker = new SoundSpec { File = Path.Combine(clips, TalkerClip), At = [0, 0] },
                Interferers = [new SoundSpec { File = Path.Combine(clips, InterfererClip), At = [6, 4] }],
                Noise = 0.05,
                Beamformer = beamformer,
            };
            foreach (var lambda in (int[])[1, 0])
            {
                yield return new(
                    2,
                    $"{beamformer.ToString().ToUpperInvariant()}, {(lambda == 0 ? "no errors" : "private")}",
                    new CodeSpec
                    {
                        P = 1021,
                        N = 255,
                        L = 224,
                        Lambda = lambda,
                    },
                    new SensorSpec { Acoustic = speech },
                    [.. Enumerable.Range(1, 20), 25, 30, 35, 40]
                );
            }
        }
    }

    /// <summary>
    /// The scenario for one trial. Random data is summed at n0, which lies at a random place. Speech is summed at the
    /// node nearest the talker.
    /// </summary>
    public Scenario ScenarioFor(long seed)
    {
        var layout = Layout.Of(Network, seed, [])!;
        var query = Sensors.Acoustic is null
            ? "n0"
            : layout.Ids[layout.Positions.Index().MinBy(node => node.Item.DistanceTo(new Position(0, 0, 0))).Index];
        return new Scenario
        {
            Seed = seed,
            Network = Network,
            Code = Code,
            Sensors = Sensors,
            Tasks = [.. Sizes.Select(nodes => new TaskSpec { Query = query, Nodes = nodes })],
        };
    }
}
