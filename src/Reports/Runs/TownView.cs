using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;

namespace Earshot.Reports.Runs;

/// <summary>A town's result together with those of its groups, for the files, the page and the terminal.</summary>
internal sealed class TownView
{
    public TownView(RunResult run, TownResult town)
    {
        (Run, Town) = (run, town);
        Groups =
        [
            .. town.WorstFirst.Select(score => new GroupView(
                run.Tasks[score.Task],
                run.Deployment.Tasks[score.Task],
                score.Coverage
            )),
        ];
        Tasks = Groups.ConvertAll(group => group.Task);
    }

    public RunResult Run { get; }

    public TownResult Town { get; }

    /// <summary>The worst comes first.</summary>
    public List<GroupView> Groups { get; }

    /// <summary>The groups' results, in the same order.</summary>
    public List<TaskResult> Tasks { get; }
}

/// <param name="Coverage">The mean share of its members that are in a frame's sum. Null if it finished none.</param>
internal sealed record GroupView(TaskResult Task, PlannedTask Planned, double? Coverage)
{
    /// <summary>The planned members' addresses, whether or not they ever answered.</summary>
    public int[] Members => Planned.Group!.Value.Plan.Members;

    /// <summary>How many frames gave no right sum.</summary>
    public int MissedFrames => Task.Frames.Total - Task.Frames.Decoded;

    /// <summary>How many gave a right sum without some members.</summary>
    public int PartialFrames => Task.Frames.Decoded - Task.CompleteFrames;

    public bool HadTrouble => MissedFrames > 0 || PartialFrames > 0 || Task.Takeovers.Count > 0;
}
