using Earshot.Codes;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Chaos;

/// <summary>
/// Makes some chaos runs longer or larger than their scenario. Some failures need many frames, such as evictions that
/// pile up, and others need deep trees. Sound has a fixed length and scene, so its runs stay as they are.
/// </summary>
internal static class SizeDraw
{
    private const int OneIn = 8;

    // A shared channel takes many times as long to emulate, so it is stretched less often.
    private const int OneInOnARadio = 64;
    private const int MostNodesToStretch = 200;
    private const int MostTimesLarger = 4;
    private const int MostFaultyFrames = 400;
    private const int FramesCheckedAtTheEnd = 32;

    /// <summary>
    /// Sometimes multiplies the nodes of a generated layout and of its tasks. It does so only if the code is left to
    /// the planner, which then raises the limit to match.
    /// </summary>
    public static Scenario Enlarged(Scenario scenario, ref KeyedRandom random)
    {
        var (network, times) = (scenario.Network, 2 + random.Next(MostTimesLarger - 1));
        var nodes = network.Disc?.Nodes ?? ((long?)network.Grid?.Rows * network.Grid?.Columns);
        if (
            !IsDrawn(scenario, ref random)
            || scenario is not { Code: null, Limit: null, FailFrom: null }
            || !(nodes <= MostNodesToStretch)
        )
        {
            return scenario;
        }

        return scenario with
        {
            Network = network with
            {
                Disc = network.Disc is { } disc
                    ? disc with
                    {
                        Nodes = disc.Nodes * times,
                        Radius = disc.Radius * Math.Sqrt(times),
                    }
                    : null,
                Grid = network.Grid is { } grid ? grid with { Rows = grid.Rows * times } : null,
            },
            Tasks = [.. scenario.Tasks.Select(task => task with { Nodes = task.Nodes * times })],
        };
    }

    /// <summary>
    /// Sometimes gives sensors that go on for a number of frames with faults, and then long enough to check that the
    /// tasks recover. A table is played several times over.
    /// </summary>
    public static (SensorSpec Sensors, int FaultyFrames)? Lengthened(
        Deployment deployment,
        SensorSpec sensors,
        ref KeyedRandom random
    )
    {
        if (
            !IsDrawn(deployment.Scenario, ref random)
            || deployment.Tasks.Sum(task => task.Expected.Length) > MostNodesToStretch
        )
        {
            return null;
        }

        var faulty = 2 + random.Next(MostFaultyFrames - 1);
        var frames = faulty + Guarantees.FramesToRecover(deployment.Policy) + FramesCheckedAtTheEnd;
        var plays = 1 + ((frames - 1) / deployment.Sensors.Frames);
        var longer = sensors with
        {
            Random = sensors.Random is { } data ? data with { Frames = Math.Max(data.Frames, frames) } : null,
            Table = sensors.Table is { } table ? table with { Repeat = table.Repeat * plays } : null,
        };
        return (longer, faulty);
    }

    private static bool IsDrawn(Scenario scenario, ref KeyedRandom random) =>
        random.Next(scenario.Network.Radio is null ? OneIn : OneInOnARadio) == 0
        && scenario.Sensors is { Acoustic: null, Recording: null };
}
