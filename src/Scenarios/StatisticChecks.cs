using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>
/// Checks that a task's statistics suit its readings, and that no two columns of its file share a name.
/// </summary>
internal sealed class StatisticChecks(Scenario scenario, TaskSpec task, string taskPath)
{
    private static readonly string[] FixedHeadings = ["time", "value", "contributors", "status"];

    // For each heading, the index of the statistic that has it. Spreadsheets and databases often ignore case.
    private readonly Dictionary<string, int> owners = new(StringComparer.OrdinalIgnoreCase);

    public void Check()
    {
        if (task.Statistics is not [_, ..] statistics)
            return;
        var table = scenario.Sensors.Table
            ?? throw scenario.Error(
                $"{taskPath}.statistics",
                "Statistics need readings from a table.",
                "Use sensors.table, or remove statistics."
            );
        if (task.Weights is not null)
        {
            throw scenario.Error(
                $"{taskPath}.weights",
                "A task with statistics cannot have weights, because a statistic counts every reading once.",
                "Remove the weights, or move the statistics to a task of their own."
            );
        }

        foreach (var (index, statistic) in statistics.Index())
        {
            var (path, name) = ($"{taskPath}.statistics.{index}", Wording.Quote(statistic.Name));
            if (statistic.Flaw is var (key, cause, remedy))
                throw scenario.Error($"{path}.{key}", $"The statistic {name} {cause}.", remedy);
            if (statistic.Of is not null && table is { Node: null, Files: null })
            {
                throw scenario.Error(
                    $"{path}.of",
                    $"The statistic {name} names a column, but in a wide table every column is a node.",
                    "Remove of, or use a table with a row per reading and give sensors.table.node and value."
                );
            }

            CheckHeadings(statistic, index, $"{path}.name");
        }
    }

    private void CheckHeadings(StatisticSpec statistic, int index, string path)
    {
        foreach (var heading in statistic.Headings.Prepend(statistic.Name).Distinct())
        {
            if (FixedHeadings.Contains(heading, StringComparer.OrdinalIgnoreCase))
            {
                throw scenario.Error(
                    path,
                    $"A task's file already has a column called {Wording.Quote(heading)}.",
                    $"Choose a name other than {Wording.List(FixedHeadings)}."
                );
            }

            if (!owners.TryAdd(heading, index))
            {
                throw scenario.Error(
                    path,
                    $"Statistics {owners[heading]} and {index} of {taskPath} both use the name "
                        + $"{Wording.Quote(heading)}.",
                    "Rename one. Case is ignored, and a histogram also takes NAME_0, NAME_1 and so on."
                );
            }
        }
    }
}
