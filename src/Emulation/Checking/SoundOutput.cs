using Earshot.Acoustics;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Builds the audio that the query node hears, and scores it. A lost frame becomes silence. An undecodable frame is
/// read as if it had no errors, and is made quieter.
/// </summary>
internal sealed class SoundOutput(AudioSuite audio) : Output
{
    private const double LoudestPeak = 0.9;
    private const double LoudestGarbledPeak = 0.4;
    private const double LoudestGarbledRms = 0.08;

    private readonly Memory<float> samples = SpilledSamples.Allocate(audio.Scene.Length);
    private readonly float[] received = new float[audio.Code.L];
    private readonly float[] reference = new float[audio.Code.L];
    private readonly float[] plain = new float[audio.Code.L];
    private readonly ISignal? talker = audio.Scene.Talker;
    private readonly SnrMeter privateSnr = new();
    private readonly SnrMeter unprotectedSnr = new();
    private readonly EstoiMeter? privateEstoi = audio.Scene.Speech?.NewMeter();
    private readonly EstoiMeter? unprotectedEstoi = audio.Scene.Speech?.NewMeter();
    private double energy;

    /// <summary>Scales a frame to a volume that is safe to listen to, even if the frame is garbled.</summary>
    public static void Level(Span<float> frame, double fullScale, bool garbled)
    {
        var gain = Math.Min(1, LoudestPeak / fullScale);
        if (garbled)
        {
            var (peak, squares) = (0.0, 0.0);
            foreach (var sample in frame)
                (peak, squares) = (Math.Max(peak, Math.Abs(sample)), squares + (sample * sample));
            gain = Math.Min(
                gain,
                Math.Min(LoudestGarbledPeak / peak, LoudestGarbledRms / Math.Sqrt(squares / frame.Length))
            );
        }

        foreach (ref var sample in frame)
            sample *= (float)gain;
    }

    public override void Add(int frame, GradedFrame graded, Calibration? calibration)
    {
        var (sum, truth) = (graded.Sum, graded.Truth ?? graded.Sum);
        var start = frame * audio.Code.L;
        var heard = received.AsSpan(0, Math.Min(audio.Code.L, samples.Length - start));
        for (var i = 0; i < heard.Length; i++)
        {
            (heard[i], plain[i]) = ((float)(sum?.Totals[i] ?? 0), (float)(truth?.Totals[i] ?? 0));
            // A beam that makes up for far walls can be too loud to square in single precision.
            energy += Math.Abs(heard[i]) < 1e18f ? heard[i] * heard[i] : (double)heard[i] * heard[i];
        }

        if (talker is not null)
        {
            talker.Read(start, reference);
            privateSnr.Add(reference.AsSpan(0, heard.Length), heard);
            unprotectedSnr.Add(reference.AsSpan(0, heard.Length), plain.AsSpan(0, heard.Length));
            privateEstoi?.Add(heard);
            unprotectedEstoi?.Add(plain.AsSpan(0, heard.Length));
        }

        if (sum is not null)
        {
            var fullScale = ((BeamSum)calibration!.Statistic).FullScale;
            Level(heard, fullScale, garbled: graded.Status == FrameStatus.Undecodable);
        }

        SpilledSamples.Store(heard, samples[start..]);
    }

    public override TaskResult Complete(int[] roster, int frames, TaskResult result)
    {
        var length = (int)Math.Min(samples.Length, (long)frames * audio.Code.L);
        return result with
        {
            Sound = new Sound(audio.Scene.SampleRate, samples[..length]),
            SnrDb = Rounded(privateSnr.Decibels),
            UnprotectedSnrDb = Rounded(unprotectedSnr.Decibels),
            BestSingleSnrDb = roster.Length == 0 ? null : Rounded(audio.Scene.BestSingleSnrDb(roster)),
            Estoi = Rounded(privateEstoi?.Complete()),
            UnprotectedEstoi = Rounded(unprotectedEstoi?.Complete()),
            BestSingleEstoi = roster.Length == 0 ? null : Rounded(audio.Scene.BestSingleEstoi(roster)),
            OutputPower = length == 0 ? null : energy / length,
        };
    }

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    public static double? Rounded(double? score) => score is { } value ? Math.Round(value, 3) + 0 : null;
}
