using System.Runtime.InteropServices;
using Earshot.Acoustics;
using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>
/// The readings are the node's raw samples, from <paramref name="Start"/> on. The node applies its own filter.
/// </summary>
[MessagePackObject]
internal sealed record InstallMicrophone(
    int Task,
    int Node,
    [property: Key(2)] long Start,
    [property: Key(3)] int FilterDelay,
    [property: Key(4)] float[] FilterWeights,
    [property: Key(5)] double Step,
    [property: Key(6)] int[] Muted
) : InstallSensor(Task, Node)
{
    public override Func<Feed> Build(ReadOnlySpan<byte> readings, WordCode code, long seed)
    {
        var microphone = new StoredSignal(MemoryMarshal.Cast<byte, float>(readings).ToArray(), Start);
        var filter = new NodeFilter(FilterDelay, FilterWeights);
        var format = new SampleFormat(code.Field, code.L, Step) { Muted = Muted };
        return () => new Feed(new MicrophoneSensor(microphone, filter), format);
    }

    public override bool IsValid() => base.IsValid() && FilterWeights is not null && Muted is not null;
}
