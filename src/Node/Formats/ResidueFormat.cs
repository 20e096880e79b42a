using System.Numerics;
using System.Runtime.InteropServices;
using Earshot.Codes;

namespace Earshot.Node.Formats;

/// <summary>
/// The format for the paper's random test data, in which each reading is one symbol. The readings use the whole range
/// of the field, so there is no room for dither.
/// </summary>
internal sealed record ResidueFormat(PrimeField Field, int Length) : FrameFormat
{
    private readonly Quantiser quantiser = new(Field, 1);

    public override int Readings => Length;

    public override bool TakesDither => false;

    public static void ToReadings(ReadOnlySpan<int> symbols, Span<double> readings)
    {
        // AVX2 cannot convert 64-bit integers to doubles. Instead, each integer is written into the mantissa of the
        // double 2^52, and 2^52 is then subtracted.
        var offset = new Vector<double>(1L << 52);
        var source = MemoryMarshal.Cast<int, Vector<uint>>(symbols);
        var target = MemoryMarshal.Cast<double, Vector<double>>(readings);
        for (var i = 0; i < source.Length; i++)
        {
            Vector.Widen(source[i], out var low, out var high);
            target[2 * i] = (Vector.AsVectorDouble(low) | offset) - offset;
            target[(2 * i) + 1] = (Vector.AsVectorDouble(high) | offset) - offset;
        }

        for (var i = source.Length * Vector<uint>.Count; i < symbols.Length; i++)
            readings[i] = symbols[i];
    }

    public override void Quantise(ReadOnlySpan<double> readings, ReadOnlySpan<uint> dither, Span<int> message) =>
        quantiser.Quantise(readings, message);

    public override void Dequantise(ReadOnlySpan<int> message, int contributors, Span<double> totals, Span<int> counts)
    {
        ToReadings(message, totals);
        counts.Fill(contributors);
    }
}
