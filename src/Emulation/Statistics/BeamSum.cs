using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>A beamformer's output: the sum of the members' filtered sound, right to within their rounding.</summary>
/// <param name="fullScale">The loudest that the beam can be.</param>
internal sealed class BeamSum(SampleFormat format, double fullScale) : Statistic
{
    public override FrameFormat Format => format;

    public double FullScale => fullScale;

    public override void Complete(Truth truth) => Array.Fill(truth.Counts, truth.Full);

    /// <summary>Each contributor rounds by up to half a step, or by a whole one with dither.</summary>
    public override bool Agrees(Truth truth, FrameValues values)
    {
        var slack = Math.Min(truth.Full * format.Step, fullScale);
        for (var i = 0; i < truth.Totals.Length; i++)
        {
            if (Math.Abs(truth.Totals[i] - values.Totals[i]) > slack)
                return false;
        }

        return true;
    }

    public override double RoundingError(int nodes) => format.Step * nodes * 0.500001;
}
