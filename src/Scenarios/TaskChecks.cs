using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>Checks each task's bounds, aggregate and name.</summary>
internal sealed class TaskChecks(Scenario scenario)
{
    public void Check()
    {
        if (scenario.Tasks.Count == 0)
            throw scenario.Error("tasks", "There are no tasks.", "Add one, such as {query: n0, nodes: 10}.");
        var taskNames = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, task) in scenario.Tasks.Index())
        {
            CheckTask(task, $"tasks.{index}");
            CheckTaskName(index, taskNames);
            new StatisticChecks(scenario, task, $"tasks.{index}").Check();
        }
    }

    private void CheckTask(TaskSpec task, string path)
    {
        if (task.Groups is { } groups)
            CheckGroups(task, groups, path);
        else if (task.Query == "")
            throw scenario.Error(path, $"{path} needs query or groups.", "Add query, the id of the node that asks.");
        else if (task is { Nodes: null, Hops: null, Radius: null, Room: null, Members: null })
            throw scenario.Error(path, $"{path} has no bound.", "Give it nodes, hops, radius, room or members.");
        if (task.Members is { } members)
            CheckMembers(task, members, path);
        if (scenario.Sensors.Table is null && task.Aggregate != Aggregate.Sum)
        {
            throw scenario.Error(
                $"{path}.aggregate",
                $"A {Wording.Name(task.Aggregate)} needs readings from a table.",
                "Use sensors.table, or remove aggregate."
            );
        }

        if (task.Weights is not null && (scenario.Sensors.Table is null || task.Aggregate != Aggregate.Sum))
        {
            throw scenario.Error(
                $"{path}.weights",
                "Weights apply only to a sum over a table.",
                "Use sensors.table and aggregate: sum, or remove the weights."
            );
        }
    }

    private void CheckGroups(TaskSpec task, GroupsSpec groups, string path)
    {
        (string, object?)[] others =
        [
            ("query", task.Query == "" ? null : task.Query),
            ("members", task.Members),
            ("nodes", task.Nodes),
            ("hops", task.Hops),
            ("radius", task.Radius),
            ("room", task.Room),
        ];
        foreach (var other in others)
            scenario.AtMostOne(path, ("groups", groups), other);
        if (groups.MinSize > groups.MaxSize)
        {
            throw scenario.Error(
                $"{path}.groups.min_size",
                $"No group can have at least {groups.MinSize:N0} members and at most {groups.MaxSize:N0}.",
                "Swap min_size and max_size."
            );
        }
    }

    private void CheckMembers(TaskSpec task, IReadOnlyList<string> members, string path)
    {
        scenario.AtMostOne(path, ("members", members), ("nodes", task.Nodes));
        scenario.AtMostOne(path, ("members", members), ("hops", task.Hops));
        scenario.AtMostOne(path, ("members", members), ("radius", task.Radius));
        scenario.AtMostOne(path, ("members", members), ("room", task.Room));
        var earlier = new HashSet<string>();
        foreach (var (index, id) in members.Index())
        {
            if (!earlier.Add(id))
            {
                throw scenario.Error(
                    $"{path}.members.{index}",
                    $"{path}.members names {Wording.Quote(id)} twice.",
                    "Name each once."
                );
            }
        }

        if (!earlier.Contains(task.Query))
        {
            throw scenario.Error(
                $"{path}.members",
                $"{path}.members leaves out its query node {Wording.Quote(task.Query)}.",
                "Add it: a query node is always a member of its task."
            );
        }
    }

    private void CheckTaskName(int index, Dictionary<string, int> earlier)
    {
        var (name, path) = (scenario.TaskName(index), $"tasks.{index}.name");
        if (FileNames.Flaw(name) is { } flaw)
        {
            throw scenario.Error(
                path,
                $"The task name {Wording.Quote(name)} cannot name a file: {flaw}.",
                "Use another, of letters, digits, - and _."
            );
        }

        if (!earlier.TryAdd(name, index))
        {
            throw scenario.Error(
                path,
                $"tasks.{earlier[name]} and tasks.{index} are both called {Wording.Quote(name)}.",
                "Give them names that differ in more than case."
            );
        }
    }
}
