using Earshot.Codes;
using Earshot.Node.Buffers;

namespace Earshot.Node.Formats;

/// <summary>
/// The format for audio: each sample is rounded to a whole number of steps, and stored modulo the field's prime.
/// Partial sums may wrap around, since only the final total has to fit the field.
/// </summary>
internal sealed record SampleFormat(PrimeField Field, int Length, double Step) : FrameFormat
{
    private readonly Quantiser quantiser = new(Field, Step);

    public override int Readings => Length;

    public override void Quantise(ReadOnlySpan<double> readings, ReadOnlySpan<uint> dither, Span<int> message)
    {
        if (!dither.IsEmpty)
        {
            // The dither adds up to half a step in either direction, so each sample rounds up or down at random and
            // without bias.
            var dithered = Scratch<double>.Take(Slot.Dither, Length);
            for (var i = 0; i < dithered.Length; i++)
                dithered[i] = readings[i] + ((int)dither[i] * (Step / (1L << 32)));
            readings = dithered;
        }

        quantiser.Quantise(readings, message);
    }

    public override void Dequantise(ReadOnlySpan<int> message, int contributors, Span<double> totals, Span<int> counts)
    {
        quantiser.Dequantise(message, totals);
        counts.Fill(contributors);
    }
}
