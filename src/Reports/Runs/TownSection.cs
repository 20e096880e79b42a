using Earshot.Inputs.Text;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Runs;

/// <summary>
/// The sections that lead the page of a task with groups: its values, the map of its groups, its coverage over time and
/// its worst groups. town.js draws the figures from what <see cref="TownData"/> writes.
/// </summary>
internal static class TownSection
{
    private const int MostGroups = 50;
    private const int MostUnplaced = 50;
    private const int MostRows = 200;

    /// <param name="index">The town's place among the run's towns, by which the script finds its slots.</param>
    public static void AddTo(Page page, TownView view, int index)
    {
        var (town, name) = (view.Town, $"“{RunPhrases.Label(view.Town.Name)}”");
        page.Section($"Over all groups of {name}")
            .Paragraph($"{TownPhrases.Plan(view)} {TownPhrases.Outcome(view)} {TownPhrases.TakeoversAndAge(town)}")
            .Paragraph(TownPhrases.Combined)
            .Slot($"town-plots-{index}");
        if (town.Rows.Count > 0)
            page.Folded("The values as a table", inside => AddValues(inside, view));
        page.Section($"Each group of {name}").Slot($"town-map-{index}");
        AddGroups(page, view);
        if (town.Unplaced.Count > 0)
            AddUnplaced(page, view);
    }

    private static void AddValues(Page page, TownView view)
    {
        var rows = view.Town.Rows;
        var shown = rows.Count > MostRows ? $"The first {MostRows} of {rows.Count:N0} rows. " : "";
        page.Table(
            ["Time", view.Groups[0].Planned.Spec.Aggregate.ToString(), "Readings"],
            rows.Take(MostRows)
                .Select(
                    string?[] (row) =>
                        [RunPhrases.Label(row.Time), RunTables.Cell(row.Value, "G7"), $"{row.Contributors:N0}"]
                ),
            $"{shown}A dash is a row that no group has a value for. {view.Town.Name}.csv has every digit."
        );
    }

    private static void AddGroups(Page page, TownView view)
    {
        var (groups, troubled) = (view.Groups, view.Groups.Count(group => group.HadTrouble));
        var hasAreas = view.Tasks.Exists(task => task.Area is not null);

        // A few sound groups give a comparison, and any more would only repeat it.
        var shown = Math.Min(groups.Count, Math.Clamp(troubled, 10, MostGroups));
        page.Table(
            [
                "Group",
                "Coverage",
                "Missed frames",
                "Incomplete frames",
                "Members",
                .. hasAreas ? ["Area"] : Array.Empty<string>(),
                "Query node",
                "Standby",
            ],
            groups.Take(shown).Select(Cells),
            (shown < groups.Count ? $"The first {shown} of {groups.Count:N0} groups, worst first. " : "Worst first. ")
                + $"{Wording.Count(troubled, "group")} missed a frame, lacked a member or changed query nodes. "
                + "Coverage is the mean share of the members that are in a frame’s sum. "
                + $"{TownFiles.PlanName(view.Town.Name)} has every node’s group."
        );

        string?[] Cells(GroupView group) =>
            [
                RunPhrases.Label(group.Task.Name),
                group.Coverage is { } coverage ? TownPhrases.Percent(coverage) : null,
                $"{group.MissedFrames:N0}",
                $"{group.PartialFrames:N0}",
                $"{group.Members.Length:N0}",
                .. hasAreas ? [RunPhrases.Label(group.Task.Area ?? "")] : Array.Empty<string>(),
                RunPhrases.Label(group.Task.Query),
                TownPhrases.Takeovers(group.Task),
            ];
    }

    private static void AddUnplaced(Page page, TownView view)
    {
        const int longestReason = 300;
        var unplaced = view.Town.Unplaced;
        var reasons = unplaced.GroupBy(node => node.Value, node => node.Key).ToList();
        page.Table(
            ["In no group", "Why"],
            reasons
                .Take(MostUnplaced)
                .Select(string?[] (alike) => [RunPhrases.Ids(alike), RunPhrases.Cut(alike.Key, longestReason)]),
            (reasons.Count > MostUnplaced ? $"The first {MostUnplaced} of {reasons.Count:N0} reasons. " : "")
                + $"No sum of this task holds these nodes’ readings. {TownFiles.PlanName(view.Town.Name)} names them all."
        );
    }
}
