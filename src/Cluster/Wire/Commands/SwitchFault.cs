using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>
/// Switches a fault on or off. Faults are numbered in the order of their <see cref="AddFault"/> commands.
/// </summary>
[MessagePackObject]
internal sealed record SwitchFault([property: Key(0)] int Fault, [property: Key(1)] bool On) : Command
{
    public override bool IsValid() => Fault >= 0;
}
