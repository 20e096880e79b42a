using Earshot.Emulation.Results;
using Earshot.Node.Rosters;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Runs;

/// <summary>The section that gives the rules by which nodes checked their rosters, and lists the evictions.</summary>
internal static class RosterSection
{
    private const int MostRows = 50;

    public static void AddTo(Page page, RosterRules rules, IReadOnlyList<TaskResult> tasks)
    {
        var evictions = tasks.SelectMany(task => task.Evictions.Select(eviction => (task.Name, eviction))).ToList();
        var none = evictions.Count == 0 ? " Nobody was evicted." : "";
        page.Section("Rosters")
            .Paragraph($"Each node checked whom it was summed with: {RosterPhrases.Describe(rules)}.{none}");
        if (evictions.Count == 0)
            return;
        var shown = evictions.Count > MostRows ? $"The first {MostRows} of {evictions.Count:N0} evictions. " : "";
        page.Table(
            ["Task", "Evicted", "Why", "From frame", "Back at frame"],
            evictions.Take(MostRows).Select(row => Cells(row.Name, row.eviction)),
            $"{shown}Another node can be the true cause, so each eviction ends after a term."
        );
    }

    private static string?[] Cells(string task, Eviction eviction) =>
        [
            RunPhrases.Label(task),
            RunPhrases.Label(eviction.Node),
            RosterPhrases.Reason(eviction.Reason),
            $"{eviction.Frame:N0}",
            eviction.UntilFrame?.ToString("N0", null),
        ];
}
