using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

[MessagePackObject]
internal sealed record InstallRandomSensor(int Task, int Node) : InstallSensor(Task, Node)
{
    public override Func<Feed> Build(ReadOnlySpan<byte> readings, WordCode code, long seed) =>
        () => RandomSource.Calibrate(seed, new ResidueFormat(code.Field, code.L)).Open(Node);
}
