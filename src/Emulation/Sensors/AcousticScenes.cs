using System.Globalization;
using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Sensors;

/// <summary>Builds the acoustic scene that a scenario describes.</summary>
internal static class AcousticScenes
{
    public static IScene Of(Scenario scenario, Layout layout, ICollection<string> notices) =>
        scenario.Sensors.Acoustic is { } acoustic
            ? Simulated(scenario, acoustic, layout, notices)
            : Recorded(scenario, scenario.Sensors.Recording!, layout, notices);

    private static SimulatedScene Simulated(
        Scenario scenario,
        AcousticSpec spec,
        Layout layout,
        ICollection<string> notices
    )
    {
        var propagation = RoomAcoustics.Of(scenario, spec, notices);
        var sources = spec
            .Interferers.Prepend(spec.Talker)
            .Select(sound =>
                SoundFile.Read(sound.File, notices, (reader, ofFile) =>
                    Clip.Open(reader, spec.Rate, FloorPlan.PointOf(Place(sound.At, layout)), ofFile)
                )
            )
            .ToList();
        NoteShortestLength([.. sources.Select(source => source.Length)], spec.Rate, notices);
        foreach (var warning in new MicrophoneChecks(scenario.Network, scenario.Sensors, layout).OfSimulation())
            notices.Add(warning);
        return new SimulatedScene(
            propagation,
            sources[0],
            sources[1..],
            spec.Noise,
            node => FloorPlan.PointOf(layout.Positions[node]),
            scenario.Seed!.Value
        );
    }

    private static RecordedScene Recorded(
        Scenario scenario,
        RecordingSpec spec,
        Layout layout,
        ICollection<string> notices
    )
    {
        var (rate, tracks) = Recording.Read(scenario, layout, notices);
        var shortest = NoteShortestLength([.. tracks.Select(track => track.Samples.Length)], rate, notices);
        tracks =
        [
            .. tracks.Select(track =>
                track.Samples.Length > shortest ? track with { Samples = track.Samples[..shortest] } : track
            ),
        ];
        var channels = new float[]?[layout.Count];
        foreach (var track in tracks)
            channels[track.Node] = track.Samples;
        var unrecorded = layout.Ids.Where((_, node) => channels[node] is null).ToList();
        if (unrecorded.Count > 0)
        {
            notices.Add(
                $"Relaying only, with a position but no "
                    + $"recording: {Wording.Count(unrecorded.Count, "node")} ({Wording.List(unrecorded)})."
            );
        }

        var talker = Place(spec.TalkerAt, layout);
        var checks = new MicrophoneChecks(scenario.Network, scenario.Sensors, layout);
        foreach (var warning in checks.OfRecording(tracks, rate, talker))
            notices.Add(warning);
        return new RecordedScene(rate, channels, FloorPlan.PointOf(talker), node =>
            FloorPlan.PointOf(layout.Positions[node])
        );
    }

    private static int NoteShortestLength(int[] lengths, int rate, ICollection<string> notices)
    {
        if (lengths.Min() < lengths.Max())
        {
            notices.Add(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The clips differ in length and are cut to the shortest, {(double)lengths.Min() / rate:0.0#} s."
                )
            );
        }

        return lengths.Min();
    }

    private static Position Place(IReadOnlyList<double> at, Layout layout) =>
        layout.Positions[0].OnGlobe
            ? Position.FromDegrees(at[0], at[1])
            : new Position(at[0], at[1], at.ElementAtOrDefault(2));
}
