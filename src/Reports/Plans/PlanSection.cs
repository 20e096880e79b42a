using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Coverage;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Plans;

/// <summary>The part of a run's report on its rooms: the floor plan, and who can understand the talker where.</summary>
internal static class PlanSection
{
    /// <param name="map">Null if intelligibility was not mapped, in which case only the plan is drawn.</param>
    public static void AddTo(Page page, RunResult result, Site site, IntelligibilityMap? map)
    {
        if (map is null)
        {
            page.Section("The floor plan")
                .Panels(
                    [(null, new PlanDrawing(site).Plain("The rooms and the nodes"))],
                    Legend(site.Sound, scores: false),
                    site.Sound is null ? null : $"There is no map of intelligibility: {WhyNoMap(result)}."
                );
        }
        else
        {
            const string One = "One microphone, at each place";
            var sums = $"The network’s sum of {map.TaskNodes}, asked from each node";
            page.Section("Who is in earshot")
                .Paragraph(Finding(site, map))
                .Panels(
                    [
                        (One, new PlanDrawing(site).OneMicrophone(map, One)),
                        (sums, new PlanDrawing(site).Sums(map, sums)),
                    ],
                    Legend(site.Sound, scores: true),
                    Method(map)
                );
        }

        AddTable(page, site, result.Rooms, map);
    }

    private static string WhyNoMap(RunResult result) =>
        result.Verdict == Verdict.Interrupted ? "the run was interrupted"
        : result.Tasks.All(task => task.Estoi is null) ? "it needs half a second of speech at 8 kHz or more"
        : "so many rooms, sources or reflections would take too long";

    /// <summary>
    /// Compares one microphone with the network's sum, outside the talker's own room. That is where being understood is
    /// a loss of privacy.
    /// </summary>
    private static string Finding(Site site, IntelligibilityMap map)
    {
        var at = site.Sound!.Talker.At;
        var own = site.RoomAt(new Point(at[0], at[1], at.ElementAtOrDefault(2)));
        var single = map.Rooms.Prepend(map.Outside).Where((_, i) => i - 1 != own).SelectMany(grid => grid.Scores).Max();
        var place = own < 0 ? "Indoors" : "Outside the talker’s room";
        var alone = single is { } best
            ? $"{place}, one microphone reaches an intelligibility of {Measurements.Score(best)} at best."
            : "";
        if (map.Queries.Where(query => site.RoomOf(query.Node) != own).MaxBy(query => query.Estoi) is not { } sum)
            return alone;
        return $"{alone} A node there that asks for a task of {map.TaskNodes} can reach {Measurements.Score(sum.Estoi)}"
            + (
                sum.Estoi >= EstoiMeter.Intelligible && !(single >= EstoiMeter.Intelligible)
                    ? ": the walls stop the sound, but not the radio."
                    : "."
            );
    }

    private static string Method(IntelligibilityMap map)
    {
        var places = map.Rooms.Append(map.Outside).Sum(grid => grid.Scores.Count(score => score is not null));
        return $"ESTOI of {map.Seconds:0.#} s of speech. "
            + $"One microphone was simulated at {Wording.Count(places, "place")} "
            + "at the talker’s height, and the colours between them are interpolated. "
            + $"Each of {Wording.Count(map.Queries.Count, "node")} colours the floor nearest to it by the plain sum of "
            + $"the first {map.TaskNodes} nodes that its radio reaches, in whatever room; "
            + "any reach and min_group apply. This run’s own tasks, or an attacker’s, may have other members. "
            + "ESTOI predicts what listeners understand. A low score is no proof that speech is safe.";
    }

    private static string Legend(AcousticSpec? sound, bool scores)
    {
        var bands = Enumerable
            .Range(0, PlanDrawing.Bands)
            .Select(band => $"<span class=\"band{band}\"><i>{band * PlanDrawing.BandWidth:0.##}</i></span>");
        return (scores ? $"<span class=\"ramp\">unintelligible <span>{string.Concat(bands)}</span> clear</span>" : "")
            + (sound is null ? "" : Key(PlanDrawing.TalkerMark, "talker"))
            + (sound?.Interferers.Count > 0 ? Key(PlanDrawing.InterfererMark, "interferer") : "")
            + Key(PlanDrawing.NodeMark, "node")
            + Key(PlanDrawing.QueryMark, "query node");

        static string Key(string mark, string name) =>
            $"<span><svg viewBox=\"-13 -9 26 18\" aria-hidden=\"true\">{mark}</svg>{name}</span>";
    }

    private static void AddTable(Page page, Site site, IReadOnlyList<RoomResult> rooms, IntelligibilityMap? map)
    {
        string[] headings =
        [
            "Room",
            "Size (m)",
            "Nodes",
            "Walls (dB)",
            "RT60 (s)",
            "One microphone",
            "The network’s sum",
        ];
        var columns =
            map is not null ? 7
            : rooms[0].Rt60S is not null ? 5
            : 3;
        page.Table(
            headings[..columns],
            site.Rooms.Select((spec, i) => Row(i, FloorPlan.RoomOf(spec))[..columns]),
            map is null ? null : "The least and the greatest ESTOI measured in each room."
        );

        string?[] Row(int i, Room room) =>
            [
                rooms[i].Name,
                $"{room.Size.X:0.##} × {room.Size.Y:0.##} × {room.Size.Z:0.##}",
                $"{site.Layout.Positions.Count(node => room.Contains(FloorPlan.PointOf(node))):N0}",
                $"{room.WallDb:0.#}",
                $"{rooms[i].Rt60S:0.00}",
                Range(map?.Rooms[i].Scores.OfType<double>()),
                Range(map?.Queries.Where(query => site.RoomOf(query.Node) == i).Select(query => query.Estoi)),
            ];
    }

    private static string? Range(IEnumerable<double>? scores) =>
        scores?.Order().Select(Measurements.Score).Distinct().ToList() switch
        {
            [var only] => only,
            [var least, .., var most] => $"{least} to {most}",
            _ => null,
        };
}
