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
        format is { Rows: >= 0, Columns: > 0, Digits: { Count: >= 0, DitherLevels: >= 0, DitherRoom: >= 0 } }
        && (format.Tallies is null || IsValid(format.Tallies, format.Columns));

    private static bool IsValid(Tallies tallies, int columns) =>
        tallies is { Scales: { } scales, All: [_, _, ..] all }
        && scales.Length == columns
        && Array.TrueForAll(all, tally =>
            (uint)tally.Column < columns && tally is { Power: >= 0 and < 128, Digits: > 0 and <= 128, Radix: > 1 }
        );
}
