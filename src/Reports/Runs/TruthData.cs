using System.Text.Json;
using Earshot.Acoustics;
using Earshot.Emulation.Results;

namespace Earshot.Reports.Runs;

/// <summary>What the query node got, beside what it should have got.</summary>
internal static class TruthData
{
    private const int MostRows = 400;
    private const int Samples = 320;
    private const int MostStretches = 400;

    /// <summary>Writes evenly spaced rows for the plot. The counts and the largest error cover every row.</summary>
    public static void WriteRows(Utf8JsonWriter json, IReadOnlyList<Row> rows)
    {
        var (valued, largestError) = (0, 0.0);
        for (var i = 0; i < rows.Count; i++)
        {
            if (rows[i] is { Value: { } value } row)
                (valued, largestError) = (valued + 1, Math.Max(largestError, Math.Abs(value - (row.Truth ?? 0))));
        }

        var stride = Math.Max(1, (rows.Count + MostRows - 1) / MostRows);
        var count = (rows.Count + stride - 1) / stride;
        json.WriteNumber("rowCount", rows.Count);
        json.WriteNumber("rowStride", stride);
        json.WriteNumber("rowsWithValue", valued);
        json.WriteNumber("largestError", Math.Min(largestError, double.MaxValue));
        json.WriteStartObject("rows");
        json.Labels("time", count, i => rows[i * stride].Time);
        json.Numbers("value", count, i => rows[i * stride].Value ?? double.NaN);
        json.Numbers("truth", count, i => rows[i * stride].Truth ?? double.NaN);
        json.Numbers("readings", count, i => rows[i * stride].Contributors);
        json.Numbers("grade", count, i => (int)rows[i * stride].Status);
        json.WriteEndObject();
    }

    /// <summary>
    /// Writes a short stretch of the result and of the clean talker, taken where the talker is loud. The result's
    /// volume was adjusted for listening, so both are scaled to an RMS of 1 to make them comparable.
    /// </summary>
    public static void WriteWaves(Utf8JsonWriter json, Sound sound, ISignal talker)
    {
        var clean = new float[Math.Min(Samples, sound.Samples.Length)];
        var (start, loudest) = (0, 0.0);
        for (
            var at = 0;
            clean.Length > 0 && at + clean.Length <= sound.Samples.Length;
            at += Math.Max(Samples, sound.Samples.Length / MostStretches)
        )
        {
            talker.Read(at, clean);
            if (Rms(clean) is var level && level > loudest)
                (start, loudest) = (at, level);
        }

        talker.Read(start, clean);
        var heard = new float[clean.Length];
        SpilledSamples.Copy(sound.Samples[start..], heard);
        var (heardRms, cleanRms) = (Math.Max(Rms(heard), double.Epsilon), Math.Max(loudest, double.Epsilon));
        json.WriteStartObject("waves");
        json.Numbers("time", clean.Length, i => Math.Round(1000.0 * (start + i) / sound.SampleRate, 3));
        json.Numbers("value", clean.Length, i => Math.Round(heard[i] / heardRms, 3));
        json.Numbers("truth", clean.Length, i => Math.Round(clean[i] / cleanRms, 3));
        json.WriteEndObject();
    }

    private static double Rms(float[] samples)
    {
        var squares = 0.0;
        foreach (var sample in samples)
            squares += sample * sample;
        return Math.Sqrt(squares / Math.Max(1, samples.Length));
    }
}
