using Akka.Actor;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>An Akka <see cref="Address"/> in a form that MessagePack can encode.</summary>
[MessagePackObject]
internal sealed record ProcessAddress(
    [property: Key(0)] string Protocol,
    [property: Key(1)] string System,
    [property: Key(2)] string Host,
    [property: Key(3)] ushort Port
) : IWireRecord
{
    public static ProcessAddress Of(Address address) =>
        new(address.Protocol, address.System, address.Host!, (ushort)address.Port!.Value);

    public Address ToAddress() => new(Protocol, System, Host, Port);

    public bool IsValid() => Protocol is not null && System is not null && Host is not null;
}
