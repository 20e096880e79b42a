using Earshot.Emulation.Results;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;
using Earshot.Reports.Runs;

namespace Earshot.Host.Printing;

/// <summary>Prints the block that leads the summary of a task with groups. It is as short for any number.</summary>
internal static class TownPrinter
{
    private const int MostGroups = 3;

    public static void Print(Session session, TownView view, SchemePhrases phrases)
    {
        var (town, tasks) = (view.Town, view.Tasks);
        var troubled = view.Groups.FindAll(group => group.HadTrouble);
        var behind = tasks.Count(task => task.Radio is { KeepsUp: false });
        session.Say(
            town.Frames > 0 && town.CompleteFrames == town.Frames && behind == 0 ? Tone.Good : Tone.Note,
            $"{town.Name}:",
            $"{TownPhrases.Plan(view)} {TownPhrases.Outcome(view)}"
        );
        session.Say($"  {TownPhrases.TakeoversAndAge(town)}");
        session.Say($"  {TownPhrases.Combined}");
        foreach (var (i, group) in troubled.Take(MostGroups).Index())
            Line(i == 0 ? "worst" : "", Describe(group, phrases));
        if (troubled.Count > MostGroups)
            Line("", $"and {Wording.Count(troubled.Count - MostGroups, "more group")} with trouble");
        if (town.Unplaced.FirstOrDefault() is { Key: { } id, Value: var reason })
        {
            var others = town.Unplaced.Count > 1 ? $" (and {town.Unplaced.Count - 1:N0} more)" : "";
            Line("unplaced", $"{RunPhrases.Label(id)}{others}: {reason}");
        }

        if (tasks.Count(task => task.Members.Count > task.Limit) is > 0 and var past)
            Line("limit", $"{Wording.Count(past, "group")} past the limit{RunPhrases.OfMostExposed(tasks)}");
        if (view.Run.Scenario.Compromised.Count > 0)
            Line("attack", RunPhrases.OfAttack(view.Run, tasks));
        if (tasks.MaxBy(task => task.Radio?.RealTimeFactor) is { Radio.RealTimeFactor: not null } slowest)
            Line("pace", $"the slowest group, {slowest.Name}, {RadioPhrases.Pace(slowest.Radio)}");
        if (tasks.Select(task => task.Radio?.Battery).OfType<BatteryLife>().MinBy(life => life.Hours) is { } first)
            Line("battery", $"ends first at {first.Node}, after {RadioPhrases.Lifetime(first.Hours)}");
        var (messages, bytes) = (tasks.Sum(task => task.Traffic.Messages), tasks.Sum(task => task.Traffic.Bytes));
        Line("traffic", $"{Wording.Count(messages, "message")}, {bytes / 1e3:#,0.#} kB");
        session.Out.WriteLine();

        void Line(string label, string text) => session.Say($"  {label,-8} {text}");
    }

    private static string Describe(GroupView group, SchemePhrases phrases)
    {
        var area = group.Task.Area is { } name ? $" ({RunPhrases.Label(name)})" : "";
        var coverage = group.Coverage is { } share ? $"{TownPhrases.Percent(share)} covered; " : "";
        return $"{group.Task.Name}{area}: {coverage}{TownPhrases.Trouble(group, phrases.Grades)}";
    }
}
