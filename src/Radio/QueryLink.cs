using Akka.Actor;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Radio.Clocks;
using Earshot.Radio.Energy;

namespace Earshot.Radio;

/// <summary>
/// Joins a query actor to the sensor actor on the same node. Nothing on it is delayed, lost or on the air.
/// </summary>
internal sealed class QueryLink(IClock clock, RadioDevice host, TaskId task, TaskMeter? meter) : IRadioPort, IRecipient
{
    private volatile bool cut;

    public IActorRef Actor { get; set; } = ActorRefs.Nobody;

    public TimeSpan Now => clock.Now;

    public static int AddressOf(TaskId task) => ~task.Index;

    public bool Send(int neighbour, Packet packet)
    {
        if (cut || neighbour != host.Node.Address)
            return true;
        meter?.OnCall(packet);
        clock.Deliver(host, new ReceivedPacket(AddressOf(task), packet), TimeSpan.Zero);
        return true;
    }

    public void SetTimer(TimeSpan delay, object alarm) => clock.Deliver(this, alarm, delay);

    public void Carry(Packet packet)
    {
        meter?.OnAnswer(packet);
        clock.Deliver(this, new ReceivedPacket(host.Node.Address, packet), TimeSpan.Zero);
    }

    public void Receive(object message)
    {
        if (!cut)
            Actor.Tell(message, ActorRefs.NoSender);
    }

    /// <summary>The query actor goes down with its node.</summary>
    public void Cut()
    {
        cut = true;
        meter?.OnQueryStopped();
        Actor.Tell(PoisonPill.Instance, ActorRefs.NoSender);
    }
}
