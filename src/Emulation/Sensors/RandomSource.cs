using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Node.Buffers;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>Readings that are uniform random symbols, as in the paper's first experiment.</summary>
internal sealed class RandomSource(SensorSpec spec, long runSeed) : SensorSource
{
    public override long MinPrime => 251;

    public override int MinMessage => 32;

    public static Calibration Calibrate(long seed, ResidueFormat format) =>
        new(new ResidueSum(format), node => new Feed(new RandomSensor(seed, node, format.Field.Prime), format));

    public override SensorSuite Fit(ReedSolomonCode code) =>
        new RandomSuite(spec, Calibrate(runSeed, new ResidueFormat(code.Field, code.L)));
}

internal sealed record RandomSuite(SensorSpec Spec, Calibration Calibration) : SensorSuite(Spec, Spec.Random!.Frames)
{
    public override int SymbolsUsed => Calibration.Format.SymbolsUsed();

    public override Calibration Calibrate(int task, int[] roster) => Calibration;
}

internal sealed record RandomSensor(long Seed, int Node, int Prime) : ISensor
{
    public void Read(int frame, Span<double> readings)
    {
        var symbols = Scratch<int>.Take(Slot.Message, readings.Length);
        new KeyedRandom(Seed, Purpose.Readings, Node, frame).Fill(symbols, Prime);
        ResidueFormat.ToReadings(symbols, readings);
    }
}
