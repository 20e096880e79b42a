using Akka.Actor;
using Akka.Cluster;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Coordinating;

/// <summary>What the coordinator has learned about a worker from its acknowledgements.</summary>
/// <param name="Id">Its address, with the number that tells it from other processes that had the same address.</param>
internal sealed record WorkerInfo(UniqueAddress Id)
{
    public Address Address => Id.Address;

    /// <summary>The name that the worker gave itself, or its address until it has acknowledged anything.</summary>
    public string Name { get; private init; } = HostPort.Of(Id.Address).ToString();

    /// <summary>How many messages the worker has refused.</summary>
    public long Dropped { get; private init; }

    /// <summary>When its last <see cref="WorkerReport"/> came, in <see cref="Radio.Clocks.AwakeTime"/>.</summary>
    public TimeSpan? Reported { get; private init; }

    public WorkerInfo After(CommandAck ack, TimeSpan now) =>
        this with
        {
            Name = ack.Worker,
            Dropped = ack.Dropped,
            Reported = ack.Report is null ? Reported : now,
        };
}
