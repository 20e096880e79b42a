using Earshot.Codes;

namespace Earshot.Node.Formats;

/// <summary>The paper's toy data: each reading is a symbol. They fill the field, so there is no room for dither.</summary>
internal sealed record ResidueFormat(PrimeField Field, int Length) : FrameFormat
{
    private readonly Quantiser quantiser = new(Field, 1);

    public override int Readings => Length;

    public override void Quantise(ReadOnlySpan<double> readings, ReadOnlySpan<uint> dither, Span<int> message) =>
        quantiser.Quantise(readings, message);

    public override void Dequantise(ReadOnlySpan<int> message, int contributors, Span<double> totals, Span<int> counts)
    {
        for (var i = 0; i < message.Length; i++)
            totals[i] = message[i];
        counts.Fill(contributors);
    }
}
