using Akka.Actor;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>
/// Gives the address of the process that runs each region, with null for a vacant region. Until the first of these
/// commands, a worker's nodes exchange no packets with other processes.
/// </summary>
[MessagePackObject]
internal sealed record SetRoutes([property: Key(0)] ProcessAddress?[] Addresses) : Command
{
    public static SetRoutes Of(IEnumerable<Address?> addresses) =>
        new([.. addresses.Select(address => address is null ? null : ProcessAddress.Of(address))]);

    public override bool IsValid() => Addresses is not null && Addresses.All(address => address?.IsValid() != false);
}
