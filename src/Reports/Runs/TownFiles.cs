using Earshot.Reports.Files;

namespace Earshot.Reports.Runs;

/// <summary>
/// Writes a town's plan and its coverage. They go in subfolders, where no task's name can clash with theirs.
/// </summary>
internal static class TownFiles
{
    public static string PlanName(string town) => $"groups/{town}.csv";

    public static string CoverageName(string town) => $"coverage/{town}.csv";

    public static string[] NamesOf(string town) => [PlanName(town), CoverageName(town)];

    public static void Write(OutputFolder folder, TownView view)
    {
        folder.Write(PlanName(view.Town.Name), stream => WritePlan(stream, view));
        folder.Write(CoverageName(view.Town.Name), stream => WriteCoverage(stream, view));
    }

    private static void WritePlan(Stream stream, TownView view)
    {
        var ids = view.Run.Deployment.Layout.Ids;
        using var csv = new CsvFile(stream, "node", "group", "area", "role", "reason");
        foreach (var group in view.Groups.OrderBy(group => group.Task.Name, StringComparer.Ordinal))
        {
            foreach (var node in group.Members)
            {
                var role = node == group.Planned.Query ? "query" : "member";
                csv.Write(ids[node], group.Task.Name, group.Task.Area, role, null);
            }
        }

        foreach (var (id, reason) in view.Town.Unplaced)
            csv.Write(id, null, null, "unplaced", reason);
    }

    private static void WriteCoverage(Stream stream, TownView view)
    {
        using var csv = new CsvFile(stream, "frame", "nodes", "coverage");
        foreach (var (frame, nodes) in view.Town.NodesByFrame.Index())
            csv.Write(frame, nodes, (double)nodes / view.Run.Nodes);
    }
}
