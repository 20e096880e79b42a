using Earshot.Emulation.Inspection;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;

namespace Earshot.Host.Printing;

/// <summary>Says how each file was read, what is in doubt, and what to put in a scenario.</summary>
internal static class InspectionPrinter
{
    private const int MostRows = 16;

    public static void Print(Session session, InspectionResult result)
    {
        foreach (var file in result.Files)
            Print(session, file);
        foreach (var doubt in result.Doubts)
            session.Say(Tone.Note, "doubt:", doubt);
        if (result is { Doubts: [], Refusal: null })
            session.Say(Tone.Good, "No doubts:", "nothing was guessed or left out.");
        if (result.Lines is [])
            return;
        session.Out.WriteLine($"{Environment.NewLine}# For the scenario:");
        foreach (var line in result.Lines)
            session.Say(line);
    }

    private static void Print(Session session, FileReport file)
    {
        var others = file.FileCount > 1 ? $" and {Wording.Count(file.FileCount.Value - 1, "more file")}" : "";
        var header = file.HeaderLine is { } line ? $", header on line {line}" : "";
        session.Say(
            Tone.Plain,
            $"{Path.GetRelativePath(".", file.File)}{others}:",
            $"{file.Holds} ({file.Format}{header})"
        );
        foreach (var (label, text) in Facts(file))
            session.Say($"  {label,-7}{text}");
        session.Out.WriteLine();

        if (file.Columns is [_, ..] columns)
        {
            // In a very wide table, the columns that were not read matter most.
            var shown = columns
                .OrderBy(column => column.Role == "value" && column.Number > MostRows / 2)
                .Take(MostRows);
            var rows = shown
                .OrderBy(column => column.Number)
                .Select(column => (string[])[$"{column.Number}", Short(column.Heading), column.Role ?? "(not used)"]);
            PrintRows(session, ["Column", "Heading", "Read as"], rows, columns.Count);
        }
        if (file.Sound?.Channels is { } channels)
        {
            var rows = channels
                .OrderBy(channel => channel.Symptom is null)
                .Take(MostRows)
                .OrderBy(channel => channel.Number)
                .Select(channel =>
                    (string[])
                        [$"{channel.Number}", $"{channel.Peak:0.0000}", $"{channel.Rms:0.0000}", channel.Symptom ?? ""]
                );
            PrintRows(session, ["Channel", "Peak", "RMS", "Doubt"], rows, channels.Count);
        }
    }

    private static void PrintRows(Session session, string[] headers, IEnumerable<string[]> rows, int count) =>
        TextTable.Print(
            session,
            headers,
            count > MostRows
                ? rows.Append(["", $"and {count - MostRows:N0} more", .. headers.Skip(2).Select(_ => "")])
                : rows
        );

    private static IEnumerable<(string Label, string Text)> Facts(FileReport file)
    {
        if (file.Nodes is { } nodes)
            yield return ("Nodes", $"{nodes.Count:N0}: {Wording.List(nodes.Select(Short), 6)}");
        if (file.Extent is { } extent)
            yield return ("Extent", $"{string.Join(" × ", extent.Select(Length))}");
        if (file.Groups is { } groups)
        {
            var sizes = groups.Smallest == groups.Largest ? "" : $"{groups.Smallest:N0} to ";
            yield return (
                "Areas",
                $"{groups.Areas:N0} of {sizes}{groups.Largest:N0} nodes, which suit groups: "
                    + $"{{by: {Wording.Yaml(groups.By)}, min_size: {groups.MinSize}, max_size: {groups.MaxSize}}}"
            );
        }
        if (file.Times is { } times)
        {
            var step = times.StepS is { } seconds ? $", usually {Duration(seconds)} apart" : "";
            yield return ("Times", $"{times.Count:N0}, from {Short(times.First)} to {Short(times.Last)}{step}");
            if (times.LongestBreak is { } longest)
                yield return ("Breaks", $"{times.Breaks:N0} in the times, the longest {Span(longest)}");
        }
        if (file.Gaps is { } gaps)
        {
            yield return (
                "Gaps",
                gaps.Longest is { } longest
                    ? $"{gaps.Count:N0} ({gaps.Share * 100:0.##}% of nodes × times), "
                        + $"the longest at {Short(gaps.LongestNode!)} {Span(longest)}"
                    : "none: every node has a reading at every time"
            );
        }
        if (file.Values is { } values)
        {
            yield return file.Times is null
                ? ("Links", $"{values.Count:N0}, which deliver from {values.Min:0.###} to {values.Max:0.###}")
                : ("Values", $"{values.Count:N0}, from {values.Min:G12} to {values.Max:G12}");
        }
        if (file.Sound is { } sound)
            yield return ("Length", $"{sound.Seconds:#,0.###} s at {sound.Rate:N0} Hz");
    }

    private static string Span(Stretch stretch) =>
        stretch.From == stretch.To ? $"at {Short(stretch.From)}" : $"from {Short(stretch.From)} to {Short(stretch.To)}";

    private static string Short(string text) => text.Length > 40 ? $"{text[..39]}…" : text;

    private static string Length(double metres) => metres >= 10_000 ? $"{metres / 1000:N0} km" : $"{metres:#,0.###} m";

    private static string Duration(double seconds) =>
        seconds % 86_400 == 0 ? Wording.Count((long)seconds / 86_400, "day")
        : seconds % 3600 == 0 ? $"{seconds / 3600} h"
        : seconds % 60 == 0 ? $"{seconds / 60} min"
        : Wording.Time(TimeSpan.FromSeconds(seconds));
}
