using System.Buffers;
using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;

namespace Earshot.Cluster.Coordinating;

/// <summary>Delivers commands to one worker in order, over a transport that may lose messages.</summary>
/// <remarks>
/// <para>
/// The <see cref="WorkerPool"/> starts one of these actors for each worker. It sends the actor <see cref="Deliver"/>
/// requests and the worker's acknowledgements, and the actor tells its parent how each request ends.
/// </para>
/// <para>
/// One batch of commands is in flight at a time, and it is sent again every second until the worker acknowledges it.
/// Requests that arrive meanwhile share the next batch. Commands are enumerated only as a batch is filled, so a long
/// recording is never in memory as a whole, and the work of reading it holds up neither the pool nor other workers.
/// </para>
/// <para>
/// Akka.Delivery is not used for this, because it costs more processor time and its serializer loads whichever type the
/// sender names. docs/cluster.md gives the figures.
/// </para>
/// </remarks>
internal sealed class WorkerConnection(UniqueAddress worker, IMessageSender transport) : UntypedActor, IWithTimers
{
    public const int BatchBytes = 500_000;
    public const int MostAttempts = 120;

    public static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Queue<(long Request, IEnumerator<Command> Commands)> unsent = [];
    private readonly ArrayBufferWriter<byte> buffer = new();
    private long batches;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void OnReceive(object message) => Idle(message);

    /// <summary>The worker has acknowledged every batch so far.</summary>
    private void Idle(object message)
    {
        if (message is not Deliver deliver)
            return;
        Enqueue(deliver);
        SendNextBatch();
    }

    /// <summary>A batch is in flight.</summary>
    /// <param name="completes">The requests whose last commands are in this batch.</param>
    private UntypedReceive AwaitingAck(CommandBatch batch, ImmutableArray<long> completes, int attempts) =>
        message =>
        {
            switch (message)
            {
                case Deliver deliver:
                    Enqueue(deliver);
                    break;
                case CommandAck ack when ack.Number == batch.Number:
                    Timers.Cancel(nameof(Retry));
                    Context.Parent.Tell(new Delivered(worker, completes, ack));
                    SendNextBatch();
                    break;
                case Retry when attempts < MostAttempts:
                    Send(batch, completes, attempts + 1);
                    break;
                case Retry:
                    Context.Parent.Tell(new GaveUp(worker));
                    Context.Stop(Self);
                    break;
            }
        };

    private void Enqueue(Deliver deliver) => unsent.Enqueue((deliver.Request, deliver.Commands.GetEnumerator()));

    private void SendNextBatch()
    {
        var completes = FillBuffer();
        if (buffer.WrittenCount > 0)
        {
            Send(new CommandBatch(++batches, buffer.WrittenSpan.ToArray()), completes, attempt: 1);
            buffer.ResetWrittenCount();
            return;
        }

        // These requests had no commands left, and all earlier commands have been acknowledged.
        if (!completes.IsEmpty)
            Context.Parent.Tell(new Delivered(worker, completes, Ack: null));
        Become(Idle);
    }

    private void Send(CommandBatch batch, ImmutableArray<long> completes, int attempt)
    {
        Timers.StartSingleTimer(nameof(Retry), new Retry(), RetryAfter);
        transport.Send(worker.Address, batch);
        Become(AwaitingAck(batch, completes, attempt));
    }

    /// <summary>Encodes the commands of the next batch, and returns the requests that it completes.</summary>
    private ImmutableArray<long> FillBuffer()
    {
        var completes = ImmutableArray.CreateBuilder<long>();

        // An acknowledgement has room for one answer, so a request that wants an answer ends its batch.
        for (var wantsAnswer = false; !wantsAnswer && unsent.TryPeek(out var next); unsent.Dequeue().Commands.Dispose())
        {
            try
            {
                while (next.Commands.MoveNext())
                {
                    WireCodec.Write(buffer, next.Commands.Current);
                    wantsAnswer |= next.Commands.Current is SendReport or ReportWords;
                    if (buffer.WrittenCount >= BatchBytes && !wantsAnswer)
                        return completes.DrainToImmutable();
                }

                completes.Add(next.Request);
            }
            catch (Exception error)
            {
                // Enumerating commands reads the user's files. Whoever made the request must hear why that failed.
                Context.Parent.Tell(new Failed(next.Request, error));
            }
        }

        return completes.DrainToImmutable();
    }

    /// <summary>Asks for commands to be delivered after all earlier ones.</summary>
    /// <param name="Request">The pool's number for this request, by which its outcome is reported.</param>
    /// <param name="Commands">Is enumerated later, by this actor, so it must not depend on data that changes.</param>
    public sealed record Deliver(long Request, IEnumerable<Command> Commands);

    /// <summary>The worker has applied another batch, and with it the last commands of these requests.</summary>
    /// <param name="Ack">Each acknowledgement is passed on once. Null if there was nothing to send.</param>
    public sealed record Delivered(UniqueAddress Worker, ImmutableArray<long> Requests, CommandAck? Ack);

    /// <summary>Enumerating a request's commands threw an exception. Later requests are still delivered.</summary>
    public sealed record Failed(long Request, Exception Error);

    /// <summary>The worker never acknowledged a batch, and the actor has stopped.</summary>
    public sealed record GaveUp(UniqueAddress Worker);

    private sealed record Retry;
}
