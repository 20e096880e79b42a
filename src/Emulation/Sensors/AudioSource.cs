using Earshot.Acoustics;
using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Node.Buffers;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>Microphones, simulated or recorded.</summary>
internal sealed class AudioSource(SensorSpec spec, IScene scene) : SensorSource
{
    // Fourteen bits keep the quantiser's noise far below any beamformer's.
    public override long MinPrime => 16_000;

    public override int MinMessage => 224;

    public static BeamKind KindOf(SensorSpec spec) =>
        (spec.Acoustic?.Beamformer ?? spec.Recording!.Beamformer) == Beamformer.Mvdr ? BeamKind.Mvdr : BeamKind.Dsb;

    public static new AudioSource Of(Scenario scenario, Layout layout, PlannedTask[] tasks, ICollection<string> notices)
    {
        var tooLarge = Array.FindIndex(tasks, task => task.Expected.Length > Beam.MaxMvdrMembers);
        if (tooLarge >= 0 && KindOf(scenario.Sensors) == BeamKind.Mvdr)
        {
            throw scenario.Error(
                tasks[tooLarge].Key,
                $"MVDR takes at most {Beam.MaxMvdrMembers} members.",
                "Use a smaller task, or beamformer: dsb."
            );
        }

        return new AudioSource(scenario.Sensors, AcousticScenes.Of(scenario, layout, notices));
    }

    public override SensorSuite Fit(ReedSolomonCode code) => new AudioSuite(spec, scene, code);
}

/// <summary>The microphones' sound, cut into frames. Each roster gets a beamformer of its own.</summary>
internal sealed record AudioSuite(SensorSpec Spec, IScene Scene, ReedSolomonCode Code)
    : SensorSuite(Spec, ((Scene.Length - 1) / Code.L) + 1)
{
    public override int SymbolsUsed => Code.L;

    public override Calibration Calibrate(int task, int[] roster)
    {
        var beam = roster.Length == 0 ? new Beam([], 1) : Scene.Steer(roster, AudioSource.KindOf(Spec));
        var format = new SampleFormat(Code.Field, Code.L, beam.FullScale / (Code.Field.Prime / 2))
        {
            Muted = [.. roster.Where((_, member) => beam.Filters[member].IsMuted)],
        };
        return new Calibration(new BeamSum(format, beam.FullScale), node => new Feed(SensorOf(node), format));

        ISensor SensorOf(int node) =>
            Array.BinarySearch(roster, node) is >= 0 and var member
                ? new MicrophoneSensor(Scene.Microphone(node), beam.Filters[member])
                : new SilentSensor();
    }
}

/// <summary>A node's own microphone, through its own beamforming filter.</summary>
internal sealed class MicrophoneSensor(ISignal microphone, NodeFilter filter) : ISensor
{
    private readonly FilteredSignal signal = new(microphone, filter);

    public ISignal Microphone => microphone;

    public NodeFilter Filter => filter;

    public void Read(int frame, Span<double> readings)
    {
        var samples = Scratch<float>.Take(Slot.Readings, readings.Length);
        signal.Read((long)frame * readings.Length, samples);
        for (var i = 0; i < samples.Length; i++)
            readings[i] = samples[i];
    }
}

internal sealed class SilentSensor : ISensor
{
    public void Read(int frame, Span<double> readings) => readings.Clear();
}
