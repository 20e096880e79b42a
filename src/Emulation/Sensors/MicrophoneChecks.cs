using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Sensors;

/// <summary>Notices about microphones that are probably not working, or not where the layout says.</summary>
internal sealed class MicrophoneChecks(NetworkSpec network, SensorSpec sensors, Layout layout)
{
    // Distances in metres. No real array is under a centimetre wide, so a layout in centimetres or millimetres seems at
    // least a metre wide, and a narrower one is not suspected.
    private const double SamePlace = 0.001;
    private const double NarrowestInWrongUnit = 1;
    private const double WidestForOneRecorder = 30;

    // The unit is suspect if the layout implies delays this many times longer than those in the recording. A misplaced
    // talker rarely explains so large a difference.
    private const double SuspectDelayRatio = 8;
    private const int MostPairsHeard = 4;

    private string Source => Path.GetFileName(Layout.OptionsOf(network)?.File) ?? "The layout";

    public IEnumerable<string> OfSimulation() => AtOnePoint(layout.ListOrder);

    public IEnumerable<string> OfRecording(IReadOnlyList<Track> tracks, int rate, Position talker)
    {
        var levels = ChannelLevel.Compare([.. tracks.Select(track => LevelMeter.Of(track.Samples))]);
        Track[] working = [.. tracks.Where((_, i) => levels[i].Health == ChannelHealth.Working)];
        return
        [
            .. Quiet(tracks, levels),
            .. AtOnePoint([.. tracks.Select(track => track.Node)]),
            .. InWrongUnit(working, rate, talker),
        ];
    }

    private IEnumerable<string> Quiet(IReadOnlyList<Track> tracks, ChannelLevel[] levels)
    {
        var remedy = sensors.Recording!.File is null
            ? "Check sensors.recording.files, where a node that is left out only relays."
            : "If it is no microphone's channel, choose the right ones with sensors.recording.channels.";
        return from pair in tracks.Zip(levels)
               where pair.Second.Health != ChannelHealth.Working
               group pair.First by (pair.Second.Health, pair.Second.Symptom) into same
               let nodes = same.Select(track => $"{Wording.Quote(layout.Ids[track.Node])} ({track.Origin})")
               let effect = same.Key.Health == ChannelHealth.Dead
                   ? "gets no weight in the beam"
                   : "is still used, though the beamformer favours quiet channels"
               select $"The recording has {same.Key.Symptom} for {Wording.Count(same.Count(), "node")}: "
                   + $"{Wording.List(nodes)}. Such a microphone is probably dead, muted or unplugged, and {effect}. "
                   + remedy;
    }

    private IEnumerable<string> AtOnePoint(int[] nodes)
    {
        if (nodes.Length > 1 && nodes.All(node => Distance(nodes[0], node) < SamePlace))
        {
            yield return $"{Source} puts all {nodes.Length:N0} microphones at one point, to within a millimetre, so "
                + "the beam cannot be steered. The coordinates may be placeholders, or rounded too far. "
                + "Give each microphone's own, in metres, in network.positions.";
        }
    }

    private IEnumerable<string> InWrongUnit(Track[] tracks, int rate, Position talker)
    {
        if (tracks.Length < 2 || layout.Positions[0].OnGlobe)
            yield break;
        var edge = tracks.MaxBy(track => Distance(tracks[0].Node, track.Node))!;
        var width = tracks.Max(track => Distance(edge.Node, track.Node));
        if (width >= NarrowestInWrongUnit && SignOfWrongUnit(tracks, rate, talker, width) is { } sign)
        {
            yield return $"{Source} puts the microphones {width:#,0.#} m apart, {sign}. Its coordinates may be in "
                + "millimetres or centimetres. Check that network.positions and sensors.recording.talker_at are right, "
                + "and in metres.";
        }
    }

    private string? SignOfWrongUnit(Track[] tracks, int rate, Position talker, double width)
    {
        double Delay(Track track) => layout.Positions[track.Node].DistanceTo(talker) / Arrival.SpeedOfSound * rate;
        string Time(double samples) => Wording.Time(TimeSpan.FromSeconds(samples / rate));
        string Claim(double samples) => $"so that the talker's sound would reach them {Time(samples)} apart";

        var nearest = tracks.MinBy(Delay)!;
        var others = tracks
            .Where(track => track != nearest)
            .Select(track => (track.Samples, Expected: Delay(track) - Delay(nearest)))
            .OrderByDescending(other => other.Expected)
            .ToList();
        if (others[0].Expected >= nearest.Samples.Length)
            return $"{Claim(others[0].Expected)}, which is longer than the recording";

        var pairs = others
            .Take(MostPairsHeard)
            .Select(other => (other.Expected, Heard: TimeDifference.Between(nearest.Samples, other.Samples, rate)))
            .Where(pair => pair.Heard is not null)
            .ToList();
        if (pairs.Count == 0)
        {
            return sensors.Recording!.File is not null && width > WidestForOneRecorder
                ? "which is far for one recorder, and the sound shows no delay that bears it out"
                : null;
        }

        var heard = pairs.Max(pair => Math.Abs(pair.Heard!.Value)) + 1;
        return pairs[0].Expected > SuspectDelayRatio * heard
            ? $"{Claim(pairs[0].Expected)}, but the recorded sound does so within {Time(heard)}"
            : null;
    }

    private double Distance(int node, int other) => layout.Positions[node].DistanceTo(layout.Positions[other]);
}
