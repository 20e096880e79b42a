using Earshot.Adversary.Attacks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Audit;

/// <summary>What was measured in one run of one attack. See <see cref="AttackResult"/>.</summary>
internal sealed record Outcome
{
    public IReadOnlyList<string> Attackers { get; init; } = [];

    /// <summary>How many nodes joined the task, compromised ones too.</summary>
    public int Members { get; init; }

    public int Frames { get; init; }

    public int HonestNodesReached { get; init; }

    public double? FarthestM { get; init; }

    public int? SmallestPart { get; init; }

    public double FramesRecovered { get; init; }

    public double ReadingsRecovered { get; init; }

    public double? SnrDb { get; init; }

    public double? Estoi { get; init; }

    public double? RmsError { get; init; }

    /// <summary>For an attack on integrity, the share of frames that did not give the honest nodes' sum.</summary>
    public double? FramesSpoiled { get; init; }

    /// <summary>How many frames the attackers studied. The counts of frames below are out of these.</summary>
    public int FramesStudied { get; init; }

    /// <summary>Each honest node that was read at all: how far from the query node it is, and how often.</summary>
    public IReadOnlyList<(double DistanceM, int Frames)> Reads { get; init; } = [];

    public int FramesWithPart { get; init; }

    public IReadOnlyList<DeducedValues> Deduced { get; init; } = [];

    /// <summary>The most honest nodes that added forced errors to one sum.</summary>
    public int MostWithErrors { get; init; }

    public Sound? Sound { get; init; }

    /// <summary>The scenario that replays the run.</summary>
    public Scenario? Scenario { get; init; }

    /// <summary>Set if the attack could not be mounted.</summary>
    public Obstacle? Obstacle { get; init; }

    /// <param name="expected">Whose readings the sum holds when nobody attacks.</param>
    public static Outcome Of(Attack mounted, RunResult run, IEnumerable<string> expected)
    {
        var (task, all) = (run.Tasks[0], run.Tasks.Select(each => each.Attack!).ToList());
        var attack = all[0];
        var counts = all.Select(each => each.Counts).OfType<AttackCounts>().ToList();
        var (places, query) = (run.Deployment.Layout.Positions, run.Deployment.Tasks[0].Query);
        return new Outcome
        {
            Attackers = [.. attack.Nodes.Keys],
            Members = run.Tasks.SelectMany(each => each.Members).Distinct().Count(),
            Frames = task.FrameLog.Count,
            HonestNodesReached = all.SelectMany(each => each.Reached).Distinct().Count(),
            FarthestM = all.Max(each => each.FarthestM),
            SmallestPart = all.Min(each => each.SmallestPart),
            FramesRecovered = Math.Round(all.Average(each => each.FramesRecovered), 6),
            ReadingsRecovered = Math.Round(all.Average(each => each.ReadingsRecovered), 6),
            SnrDb = attack.SnrDb,
            Estoi = attack.Estoi,
            RmsError = attack.RmsError,
            FramesSpoiled =
                mounted.Goal == Goal.Spoil ? SpoiledShare(task, [.. expected.Except(attack.Nodes.Keys)]) : null,
            FramesStudied = counts.Max(each => (int?)each.Frames) ?? 0,
            Reads =
            [
                .. counts
                    .SelectMany(each => each.FramesRead)
                    .GroupBy(read => read.Key, read => read.Value)
                    .Select(node => (Math.Round(places[node.Key].DistanceTo(places[query]), 3), node.Max())),
            ],
            FramesWithPart = counts.Max(each => (int?)each.FramesWithPart) ?? 0,
            Deduced = [.. counts.SelectMany(each => each.Deduced)],
            MostWithErrors = run.Deployment.Policy.Scheme.Coding.HasParity ? MostHonestInASum(run, attack) : 0,
            Sound = attack.Sound,
            Scenario = run.Scenario,
            Obstacle = attack.NotTried.GetValueOrDefault(mounted.Name) is { } why
                ? new($"It was not tried: {why}.", "Use a table with a low sensors.table.rows_per_frame.")
                : null,
        };
    }

    private static int MostHonestInASum(RunResult run, AttackResult attack) =>
        run.Tasks.SelectMany(task => task.FrameLog)
            .Max(frame => frame.Contributors?.Count(node => !attack.Nodes.ContainsKey(node)))
        ?? 0;

    private static double SpoiledShare(TaskResult task, List<string> honest)
    {
        // A frame that holds every honest member and is withheld has too few readings, which is no saboteur's doing.
        var good = task.FrameLog.Count(frame =>
            frame.Status is FrameStatus.Decoded or FrameStatus.Withheld && !honest.Except(frame.Contributors).Any()
        );
        return Math.Round(1 - ((double)good / task.FrameLog.Count), 6);
    }
}
