using Earshot.Node.Formats;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>One node's sensor for one task: for the node itself, and for the worker that checks the task.</summary>
internal abstract record InstallSensor([property: Key(0)] int Task, [property: Key(1)] int Node) : Command
{
    /// <summary>Gives a way to open fresh copies of the sensor.</summary>
    public abstract Func<Feed> Build(ReadOnlySpan<byte> readings, WordCode code, long seed);

    public override bool IsValid() => Task >= 0 && Node >= 0;
}
