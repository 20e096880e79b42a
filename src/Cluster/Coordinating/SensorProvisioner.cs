using System.Runtime.InteropServices;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Makes the commands that give a worker the readings for one task. A worker gets the readings of those members that
/// it runs. A worker that may run the task's query actor gets those of all members, because it checks the sums. The
/// commands are made lazily, as they are sent.
/// </summary>
/// <param name="frames">How many frames of readings the run has.</param>
internal sealed class SensorProvisioner(Placement placement, int frames)
{
    private const int ValuesPerChunk = 12_000;

    public IEnumerable<Command> CommandsFor(int region, int task, int[] roster, Calibration calibration)
    {
        var checks = placement.MayQuery(region, task);
        var sensors = roster
            .Where(node => checks || placement.RegionOf(node) == region)
            .SelectMany(node => Sensor(task, node, calibration.Open(node)));
        return checks ? sensors.Append(InstallCheck.Of(task, calibration)) : sensors;
    }

    private static AddReadings Chunk<T>(T[] values)
        where T : unmanaged => new(MemoryMarshal.AsBytes(values.AsSpan()).ToArray());

    private IEnumerable<Command> Sensor(int task, int node, Feed feed) =>
        feed switch
        {
            (MicrophoneSensor sensor, SampleFormat format) => Microphone(task, node, sensor, format),
            (ColumnSensor sensor, FixedPointFormat format) => sensor
                .Column.Chunk(ValuesPerChunk)
                .Select(Chunk)
                .Append<Command>(new InstallColumnSensor(task, node, format)),
            (RandomSensor, _) => [new InstallRandomSensor(task, node)],
            _ => throw new NotSupportedException($"{feed.Sensor.GetType().Name} has no wire format."),
        };

    private IEnumerable<Command> Microphone(int task, int node, MicrophoneSensor sensor, SampleFormat format)
    {
        var (microphone, filter) = (sensor.Microphone, sensor.Filter);
        var (start, length) = filter.InputRange((long)frames * format.Length);
        for (var sent = 0L; sent < length; sent += ValuesPerChunk)
        {
            var samples = new float[Math.Min(ValuesPerChunk, length - sent)];
            microphone.Read(start + sent, samples);
            yield return Chunk(samples);
        }

        yield return new InstallMicrophone(task, node, start, filter.Delay, filter.Weights, format.Step, format.Muted);
    }
}
