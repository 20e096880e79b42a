using Earshot.Emulation.Results;
using Earshot.Inputs.Text;

namespace Earshot.Reports.Runs;

/// <summary>
/// Chooses the tasks that a run's page has room for. Ordinary tasks come first, in the scenario's order, and then each
/// town's worst groups.
/// </summary>
internal sealed class ShownTasks
{
    private const int DetailedGroups = 2;
    private const int ListedGroups = 10;

    private readonly int ordinaryTasks;

    public ShownTasks(RunResult result)
    {
        var ordinary = Enumerable.Range(0, result.Tasks.Count).Where(i => result.Tasks[i].GroupOf is null).ToList();
        ordinaryTasks = ordinary.Count;
        Towns = [.. result.Towns.Select(town => new TownView(result, town))];
        DetailedIndices = [.. WithWorst(DetailedGroups).Take(RunRecording.MostTasks)];
        Detailed = DetailedIndices.ConvertAll(i => result.Tasks[i]);
        Listed = [.. WithWorst(ListedGroups).Select(i => result.Tasks[i])];

        IEnumerable<int> WithWorst(int groups) =>
            ordinary.Concat(result.Towns.SelectMany(town => town.WorstFirst.Take(groups)).Select(score => score.Task));
    }

    public List<TownView> Towns { get; }

    /// <summary>The tasks that get a map and plots.</summary>
    public List<TaskResult> Detailed { get; }

    /// <summary>Their indices among the run's tasks.</summary>
    public List<int> DetailedIndices { get; }

    /// <summary>The tasks that get a row in the tables of frames and traffic.</summary>
    public List<TaskResult> Listed { get; }

    /// <summary>Tells the reader of a page with towns which tasks the later sections show.</summary>
    public string Explanation =>
        $"The maps and plots below show {Wording.List(Detailed.Select(task => RunPhrases.Label(task.Name)))}. "
        + (ordinaryTasks > 0 ? "Tasks without groups are chosen first, and then " : "They are ")
        + $"the first groups in the order above, worst first. The tables of frames and traffic have up to {ListedGroups} "
        + "groups in that order. Every group is in result.json.";
}
