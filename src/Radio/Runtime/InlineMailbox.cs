using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace Earshot.Radio.Runtime;

/// <summary>
/// The queue of a mailbox that <see cref="InlineExecutor"/> runs. Such a mailbox seldom holds more than one message, so
/// the first is kept in a field and a real queue is made only if needed. Akka's own queue takes over a kilobyte even
/// when empty, which would be half the memory of an idle node.
/// </summary>
internal sealed class InlineQueue : IMessageQueue, IUnboundedMessageQueueSemantics
{
    private Envelope first;
    private Queue<Envelope>? rest;
    private volatile int count;

    public bool HasMessages => count > 0;

    public int Count => count;

    public void Enqueue(IActorRef receiver, Envelope envelope)
    {
        lock (this)
        {
            if (count == 0)
                first = envelope;
            else
                (rest ??= new Queue<Envelope>()).Enqueue(envelope);
            count++;
        }
    }

    public bool TryDequeue(out Envelope envelope)
    {
        envelope = default;
        if (count == 0)
            return false;
        lock (this)
        {
            (envelope, first) = (first, count > 1 ? rest!.Dequeue() : default);
            count--;
            return true;
        }
    }

    public void CleanUp(IActorRef owner, IMessageQueue deadletters)
    {
        while (TryDequeue(out var envelope))
            deadletters.Enqueue(owner, envelope);
    }
}

/// <summary>Akka creates this by name, from <see cref="ActorRuntime.Settings"/>.</summary>
internal sealed class InlineMailbox(Settings settings, Config config)
    : MailboxType(settings, config),
        IProducesMessageQueue<InlineQueue>
{
    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new InlineQueue();
}
