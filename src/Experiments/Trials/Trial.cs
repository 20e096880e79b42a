using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;

namespace Earshot.Experiments.Trials;

/// <summary>What an experiment keeps of one task in one run.</summary>
/// <param name="Result">The task's result, without the parts that grow with its frames or nodes.</param>
/// <param name="WrongSymbols">The mean over the words that arrived.</param>
/// <param name="Undisturbed">
/// Whether nothing but the errors that nodes add on purpose decided which frames decoded.
/// </param>
internal sealed record Trial(
    long Seed,
    CodeSpec Code,
    bool FollowsDecodeLaw,
    int Members,
    TaskResult Result,
    double? WrongSymbols,
    bool Undisturbed
)
{
    /// <summary>Whether the task is within the limit at every seed, and not only at this one.</summary>
    public bool StaysWithinLimit { get; init; }

    /// <param name="mostNodes">The most members that the task's bound allows.</param>
    /// <param name="linksLosePackets">Whether some links lose packets even without a fault.</param>
    public static Trial Of(RunResult run, TaskResult task, int mostNodes, INoise noise, bool linksLosePackets) =>
        new(
            run.Seed,
            run.Code,
            noise.FollowsDecodeLaw,
            task.Members.Count,
            task with
            {
                Members = [],
                Parents = new Dictionary<string, string>(),
                NodeTraffic = new Dictionary<string, Traffic>(),
                Absences = [],
                FrameLog = [],
                Rows = [],
                Sound = null,
                Chance = null,
                Recovery = null,
                Shortfall = null,
            },
            task.FrameLog.Where(frame => frame.Arrived).Average(frame => (double?)frame.WrongSymbols),
            run.Scenario is { Faults: [], Compromised: [] }
                && !linksLosePackets
                && task is { Absences: [], Frames: { Lost: 0, Overflowed: 0 } }
        )
        {
            StaysWithinLimit = !(MostMembers(run, task, mostNodes) > task.Limit),
        };

    /// <summary>
    /// The most members that the task can have at any seed. A disc layout is drawn anew for each seed, so in a disc
    /// only the task's own bound limits them.
    /// </summary>
    private static int MostMembers(RunResult run, TaskResult task, int mostNodes) =>
        run.Scenario.Network.Disc is null ? task.Members.Count : Math.Min(run.Nodes, mostNodes);
}
