using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Groups;

/// <summary>The nodes' values in the column that a task groups by.</summary>
/// <param name="Column">How a message refers to the column. Null if the task names none.</param>
/// <param name="Values">By address. Null for a node that has none.</param>
internal sealed record Areas(string? Column, string?[] Values)
{
    /// <summary>
    /// Whether a node's cell is empty. Such nodes are not grouped, since they may be of different areas.
    /// </summary>
    public bool IsUnknown(int node) => Column is not null && Values[node] is null;

    public static Areas Of(Scenario scenario, int task, Layout layout, ICollection<string> notices)
    {
        if (scenario.Tasks[task].Groups!.By is not { } by)
            return new(null, new string?[layout.Count]);
        var read = layout.ReadAreas
            ?? throw scenario.Error(
                $"tasks.{task}.groups.by",
                $"The nodes do not come from a table of positions, so they have no column {Wording.Quote(by)}.",
                "Remove by, or give network.positions a table with that column."
            );
        var column = read(by);
        if (
            column.LookAlikes.Select(alike => string.Join(" and ", alike.Select(Wording.Quote))).ToList() is [_, ..] all
        )
        {
            notices.Add(
                $"Some values of the column {column.Name} differ only in case or spaces, and were kept apart: "
                    + $"{Wording.List(all, 3)}. If they mean one area, spell them alike."
            );
        }
        return new(column.Name, [.. layout.Ids.Select(id => column.Areas.GetValueOrDefault(id))]);
    }
}
