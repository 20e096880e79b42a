using System.Buffers;
using System.Threading.Channels;
using Akka.Actor;
using Earshot.Cluster.Transport;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Delivers commands to one worker, a batch at a time, and sends each batch again until it is acknowledged.
/// Commands that are queued meanwhile share the next batch.
/// </summary>
internal sealed class WorkerConnection
{
    private const int BatchBytes = 500_000;
    private const int MostAttempts = 120;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Action<Address, ClusterMessage> send;
    private readonly Channel<Queued> queue = Channel.CreateUnbounded<Queued>(new() { SingleReader = true });
    private readonly ArrayBufferWriter<byte> batch = new();
    private readonly List<Queued> inBatch = [];
    private readonly TaskCompletionSource<CommandAck?> closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile PendingBatch pending = new(0);
    private volatile CommandAck? latest;
    private Task<CommandAck?> last = Task.FromResult<CommandAck?>(null);

    public WorkerConnection(Address address, Action<Address, ClusterMessage> send)
    {
        (Address, this.send) = (address, send);
        _ = Task.Run(DeliverAll);
    }

    public Address Address { get; }

    public string Name => latest?.Worker ?? HostPort.Of(Address).ToString();

    public long Dropped => latest?.Dropped ?? 0;

    /// <summary>When its last report came, in the process's <see cref="AwakeTime"/>.</summary>
    public TimeSpan? Reported { get; private set; }

    /// <summary>Whether the worker has acknowledged every command so far.</summary>
    public bool IsIdle => last is { IsCompletedSuccessfully: true, Result: not null };

    public Task WhenClosed => closed.Task;

    public bool IsClosed => closed.Task.IsCompleted;

    /// <summary>Whether it was closed for what the worker sent, and not for its silence.</summary>
    public bool IsExpelled { get; private set; }

    /// <summary>
    /// Queues commands behind the earlier ones. Gives the last ack, or null if the connection closed first.
    /// </summary>
    public Task<CommandAck?> Send(IEnumerable<Command> commands)
    {
        var queued = new Queued(commands);
        return last = queue.Writer.TryWrite(queued) ? queued.Ack.Task : closed.Task;
    }

    /// <summary>False for an ack that is late or comes again.</summary>
    public bool TryAccept(CommandAck ack)
    {
        var current = pending;
        if (current.Number != ack.Number || current.Ack.Task.IsCompleted)
            return false;
        Reported = ack.Report is null ? Reported : AwakeTime.OfProcess.Now;
        current.Ack.SetResult(latest = ack);
        return true;
    }

    public void Expel()
    {
        IsExpelled = true;
        Close();
    }

    public void Close()
    {
        closed.TrySetResult(null);
        queue.Writer.TryComplete();
    }

    private async Task DeliverAll()
    {
        while (await queue.Reader.WaitToReadAsync())
        {
            // An ack holds one answer, so a question ends its batch.
            for (var asked = false; !asked && queue.Reader.TryRead(out var next); )
                asked = await Write(next);
            await Deliver();
        }
    }

    /// <returns>Whether the commands ask for an answer.</returns>
    private async Task<bool> Write(Queued next)
    {
        var asks = false;
        try
        {
            foreach (var command in next.Commands.TakeWhile(_ => !IsClosed))
            {
                WireCodec.Write(batch, command);
                asks |= command is SendReport or ReportWords;
                if (batch.WrittenCount >= BatchBytes)
                    await Deliver();
            }

            inBatch.Add(next);
        }
        catch (Exception error)
        {
            // Commands are made as they are sent, and whoever waits for them must hear why they could not be.
            next.Ack.SetException(error);
        }

        return asks;
    }

    private async Task Deliver()
    {
        if (batch.WrittenCount > 0 && !await TrySend())
            Close();
        foreach (var delivered in inBatch)
            delivered.Ack.SetResult(IsClosed ? null : latest);
        inBatch.Clear();
    }

    private async Task<bool> TrySend()
    {
        var current = pending = new PendingBatch(pending.Number + 1);
        var message = new CommandBatch(current.Number, batch.WrittenSpan.ToArray());
        batch.ResetWrittenCount();
        for (var attempt = 0; attempt < MostAttempts && !IsClosed; attempt++)
        {
            send(Address, message);
            if (await Task.WhenAny(current.Ack.Task, closed.Task, Task.Delay(RetryAfter)) == current.Ack.Task)
                return true;
        }

        return false;
    }

    private sealed record Queued(IEnumerable<Command> Commands)
    {
        public TaskCompletionSource<CommandAck?> Ack { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    private sealed record PendingBatch(long Number)
    {
        public TaskCompletionSource<CommandAck?> Ack { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
