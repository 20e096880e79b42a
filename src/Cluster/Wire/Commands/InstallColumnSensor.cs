using System.Runtime.InteropServices;
using Earshot.Emulation.Sensors;
using Earshot.Node.Formats;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>The readings are the node's column of a table.</summary>
[MessagePackObject]
internal sealed record InstallColumnSensor(int Task, int Node, [property: Key(2)] FixedPointFormat Format)
    : InstallSensor(Task, Node)
{
    public override Func<Feed> Build(ReadOnlySpan<byte> readings, WordCode code, long seed)
    {
        var feed = new Feed(new ColumnSensor(MemoryMarshal.Cast<byte, double>(readings).ToArray()), Format);
        return () => feed;
    }

    public override bool IsValid() => base.IsValid() && IsValid(Format);

    public static bool IsValid(FixedPointFormat? format) =>
        format is { Rows: >= 0, Digits: { Count: >= 0, DitherLevels: >= 0, DitherRoom: >= 0 } };
}
