using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Earshot.Cluster.Wire;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// The <see cref="WorkerPool"/>'s record of the commands that workers have yet to acknowledge. When every worker of a
/// request has acknowledged it or has been lost, the asker is sent the acknowledgements as an immutable array.
/// </summary>
internal sealed class PendingRequests
{
    private readonly Dictionary<long, Request> requests = [];
    private long count;

    /// <summary>Records a new request to these workers, and returns its number.</summary>
    /// <param name="replyTo">Null if nobody waits for the outcome.</param>
    public long Add(IEnumerable<UniqueAddress> workers, IActorRef? replyTo)
    {
        requests[++count] = new Request([.. workers], [], replyTo);
        ReplyIfComplete(count);
        return count;
    }

    public bool IsWaitingFor(UniqueAddress worker) => requests.Values.Any(request => request.Awaited.Contains(worker));

    /// <summary>Stops waiting for one worker's part in a request.</summary>
    /// <param name="ack">Null if the worker was sent nothing, or was lost.</param>
    public void Complete(long number, UniqueAddress worker, CommandAck? ack)
    {
        if (!requests.TryGetValue(number, out var request) || !request.Awaited.Remove(worker))
            return;
        if (ack is not null)
            request.Acks.Add(ack);
        ReplyIfComplete(number);
    }

    /// <summary>Ends a request at once, so that its asker gets the exception.</summary>
    public void Fail(long number, Exception error)
    {
        if (requests.Remove(number, out var request))
            request.ReplyTo?.Tell(new Status.Failure(error));
    }

    /// <summary>Stops waiting for a worker that has been lost.</summary>
    public void Forget(UniqueAddress worker)
    {
        foreach (var number in requests.Keys.ToList())
            Complete(number, worker, ack: null);
    }

    private void ReplyIfComplete(long number)
    {
        if (requests[number].Awaited.Count == 0 && requests.Remove(number, out var request))
            request.ReplyTo?.Tell(request.Acks.ToImmutableArray());
    }

    private sealed record Request(HashSet<UniqueAddress> Awaited, List<CommandAck> Acks, IActorRef? ReplyTo);
}
