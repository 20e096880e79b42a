using System.Numerics;
using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;
using Earshot.Node.Words;

namespace Earshot.Emulation.Sensors;

/// <summary>The paper's toy data.</summary>
internal sealed class RandomSource(Scenario scenario) : SensorSource
{
    public override long MinPrime => 251;

    public override int MinMessage => 32;

    public override SensorSuite Fit(ReedSolomonCode code) =>
        new RandomSuite(scenario.Sensors, new RandomCalibration(scenario.Seed!.Value, new ResidueFormat(code.Field, code.L)));
}

internal sealed record RandomSuite(SensorSpec Spec, RandomCalibration Calibration) : SensorSuite(Spec, Spec.Random!.Frames)
{
    public override Calibration Calibrate(int task, int[] roster) => Calibration;
}

internal sealed class RandomCalibration(long seed, ResidueFormat format) : Calibration
{
    public override FrameFormat Format => format;

    public override Feed Open(int node) => new(new RandomSensor(seed, node, format.Field.Prime), format);

    public override void Complete(Truth truth)
    {
        double p = format.Field.Prime;
        foreach (ref var total in truth.Totals.AsSpan())
            total -= p * Math.Floor(total / p);
        Array.Fill(truth.Counts, truth.Full);
    }
}

internal sealed record RandomSensor(long Seed, int Node, int Prime) : ISensor
{
    public void Read(int frame, Span<double> readings)
    {
        var symbols = Scratch<int>.Take(Slot.Message, readings.Length);
        new KeyedRandom(Seed, Purpose.Readings, Node, frame).Fill(symbols, Prime);

        var i = 0;
        for (; i <= symbols.Length - Vector<int>.Count; i += Vector<int>.Count)
        {
            Vector.Widen(new Vector<int>(symbols[i..]), out var low, out var high);
            Vector.ConvertToDouble(low).CopyTo(readings[i..]);
            Vector.ConvertToDouble(high).CopyTo(readings[(i + Vector<long>.Count)..]);
        }

        for (; i < symbols.Length; i++)
            readings[i] = symbols[i];
    }
}
