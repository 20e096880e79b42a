using Akka.Actor;
using Akka.Cluster;
using Akka.TestKit;
using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Radio.Runtime;
using static Earshot.Cluster.Coordinating.WorkerConnection;

namespace Earshot.Cluster.Tests;

/// <summary>The tests play both the pool and the worker.</summary>
public sealed class WorkerConnectionTests : ManualTimeSpec
{
    private static readonly UniqueAddress Worker = FakeCluster.Process(1);
    private static readonly AddReadings HalfBatch = new(new byte[BatchBytes / 2]);

    private readonly FakeCluster cluster = new();
    private readonly IActorRef connection;

    // On the calling thread, the actor has handled each message by the time that Tell returns.
    public WorkerConnectionTests() =>
        connection = ChildActorOf(
            ActorRuntime.PropsOf(() => new WorkerConnection(Worker, cluster), CallingThreadDispatcher.Id)
        );

    [Fact]
    public async Task A_batch_is_sent_again_until_its_own_acknowledgement_comes()
    {
        connection.Tell(new Deliver(1, [new SilenceNodes()]));
        var batch = await cluster.NextBatch(Worker);

        connection.Tell(new CommandAck(batch.Number + 1, "worker", 0, null));
        Advance(RetryAfter);
        Assert.Equal(batch, await cluster.NextBatch(Worker));

        Assert.Equal([1], await Acknowledge(batch));
        Advance(10 * RetryAfter);
        Assert.Equal(0, cluster.UnreadBatches(Worker));
    }

    [Fact]
    public async Task Waiting_requests_share_a_batch_up_to_the_first_that_wants_an_answer()
    {
        Command[] commands = [new SilenceNodes(), new SwitchFault(0, true), new SendReport(), new ReportWords()];
        foreach (var (request, command) in commands.Index())
            connection.Tell(new Deliver(request, [command]));

        foreach (
            var requests in (long[][])
                [
                    [0],
                    [1, 2],
                    [3],
                ]
        )
        {
            var batch = await cluster.NextBatch(Worker);
            Assert.Equal(requests.Select(request => commands[request]), Samples.Decode(batch));
            Assert.Equal(requests, await Acknowledge(batch));
        }
    }

    [Fact]
    public async Task A_long_request_is_read_a_batch_at_a_time_and_completes_with_the_last()
    {
        var made = 0;
        connection.Tell(new Deliver(1, Commands()));

        var first = await cluster.NextBatch(Worker);
        Assert.Equal(2, made);
        Assert.Empty(await Acknowledge(first));
        Assert.Equal([1], await Acknowledge(await cluster.NextBatch(Worker)));

        IEnumerable<Command> Commands()
        {
            while (++made <= 3)
                yield return HalfBatch;
        }
    }

    [Fact]
    public async Task A_request_with_no_commands_completes_only_after_the_earlier_ones()
    {
        connection.Tell(new Deliver(1, [new SilenceNodes()]));
        connection.Tell(new Deliver(2, []));

        Assert.Equal([1], await Acknowledge(await cluster.NextBatch(Worker)));

        Assert.Equal([2], (await ExpectMsgAsync<Delivered>()).Requests.ToList());
        Assert.Equal(0, cluster.UnreadBatches(Worker));
    }

    [Fact]
    public async Task A_request_whose_commands_cannot_be_made_fails_and_the_next_is_delivered()
    {
        var error = new IOException();
        connection.Tell(new Deliver(1, Enumerable.Range(0, 1).Select<int, Command>(_ => throw error)));
        connection.Tell(new Deliver(2, [new SilenceNodes()]));

        await ExpectMsgAsync(new Failed(1, error));
        Assert.Equal([2], await Acknowledge(await cluster.NextBatch(Worker)));
    }

    /// <summary>Returns the requests that the connection then reports as delivered.</summary>
    private async Task<List<long>> Acknowledge(CommandBatch batch)
    {
        var ack = new CommandAck(batch.Number, "worker", 0, null);
        connection.Tell(ack);
        var delivered = await ExpectMsgAsync<Delivered>();
        Assert.Same(ack, delivered.Ack);
        return [.. delivered.Requests];
    }
}
