using Earshot.Codes;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Chaos;

/// <summary>Replaces the tasks of some chaos runs by groups over the whole layout.</summary>
internal static class GroupDraw
{
    private const int OneIn = 6;
    private const int MostNodes = 100;
    private const int SmallestGroup = 3;

    /// <summary>
    /// A scenario whose code or limit is too small for the groups keeps its tasks, and so does one of sound.
    /// </summary>
    public static Scenario Grouped(Scenario scenario, int nodes, ref KeyedRandom random)
    {
        var least = SmallestGroup + random.Next(3);
        var groups = new GroupsSpec { MinSize = least, MaxSize = least + 1 + random.Next(5) };
        var fits =
            nodes <= MostNodes
            && scenario is { Code: null, Sensors: { Acoustic: null, Recording: null } }
            && !(scenario.Limit < groups.MaxSize);
        if (random.Next(OneIn) != 0 || !fits || scenario.Tasks.Any(task => task.Groups is not null))
            return scenario;
        var first = scenario.Tasks[0];
        return scenario with
        {
            MinGroup = null,
            Reach = null,
            Tasks =
            [
                first with
                {
                    Groups = groups,
                    Query = "",
                    Members = null,
                    Nodes = null,
                    Hops = null,
                    Radius = null,
                    Room = null,
                },
            ],
        };
    }

    /// <summary>
    /// The ids that faults strike. In a group, the query node and its first standby are listed often enough to be hit
    /// in about half of the draws.
    /// </summary>
    public static string[] TargetsIn(Deployment deployment) =>
        [
            .. from task in deployment.Tasks
            let roles = task.Standbys.Take(1).Concat(task.Standbys.Select(_ => task.Query))
            from node in task.Expected.Select(entry => entry.Node).Concat(roles)
            select deployment.Layout.Ids[node],
        ];
}
