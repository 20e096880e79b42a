using System.Diagnostics.CodeAnalysis;
using Earshot.Acoustics;
using Earshot.Emulation.Sensors;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Scores what a compromised query node would hear of one task, if it attacked every frame that does not decode. Where
/// the attacks give only an estimate, it may listen to that or to silence, so both are scored and the better counts.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Taking the score disposes of the attacker.")]
internal sealed class AttackedSound(GradingContext context, AudioSuite audio, int task, int query)
{
    private readonly QueryNodeAttacker attacker = new(context.Policy, context.Seed, task, query, wantsEstimates: true);
    private readonly EstoiMeter withEstimates = audio.Scene.Speech!.NewMeter();
    private readonly EstoiMeter exactOnly = audio.Scene.Speech.NewMeter();
    private int samplesLeft = audio.Scene.Length;

    /// <param name="word">Null unless the frame is undecodable.</param>
    public void Add(GradedFrame frame, SampledWord? word)
    {
        var (totals, exact) = word is null ? (frame.Sum?.Totals, true) : Attack(word);
        var heard = new float[Math.Min(audio.Code.L, samplesLeft)];
        samplesLeft -= heard.Length;
        for (var i = 0; totals is not null && i < heard.Length; i++)
            heard[i] = (float)totals[i];
        withEstimates.Add(heard);
        exactOnly.Add(exact ? heard : new float[heard.Length]);
    }

    /// <summary>Call it once, after the last frame.</summary>
    public double? Estoi()
    {
        attacker.Dispose();
        return SoundOutput.Rounded(new[] { withEstimates.Complete(), exactOnly.Complete() }.Max());
    }

    private (double[]? Totals, bool Exact) Attack(SampledWord word)
    {
        if (attacker.Read(word) is not ({ } guess, var sum))
            return (null, false);
        context.Policy.Code.Field.AddTo(sum, guess.Message);
        return (word.Calibration.Format.Read(sum, word.Contributors.Length).Totals, guess.Decoded);
    }
}
