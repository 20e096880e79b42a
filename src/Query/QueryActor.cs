using Akka.Actor;
using Earshot.Node;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Query;

/// <summary>
/// Runs one task from its query node, and is the only honest actor that decodes. It has no radio. It acts as the parent
/// of its own node's <see cref="SensorActor"/>, over a link that loses nothing, and that node is the root of the tree.
/// <para>
/// <c>Region</c> starts it with a <see cref="TaskRequest"/>, and it tells the run what happens through
/// <see cref="QueryReport"/>s. Each of its states is a method. In <see cref="Forming"/> it sends the calls that
/// <see cref="Formation"/> gives it. In <see cref="AwaitingSensors"/> it waits until the run has set up the members'
/// sensors and sent <see cref="Proceed"/>. In <see cref="Summing"/> it asks for the frames that <see cref="Pipeline"/>
/// picks, and has <see cref="SumReader"/> decode the replies. In <see cref="Closing"/> it tells the nodes that the task
/// is over, and stops.
/// </para>
/// <para>
/// The scheme's <see cref="ISumReview"/> judges each sum. If it wants a new tree, the actor waits for the open batches
/// and then goes back to forming.
/// </para>
/// </summary>
internal sealed class QueryActor : UntypedActor
{
    private readonly NodeSetup host;
    private readonly TaskRequest request;
    private readonly IRadioPort port;
    private readonly Action<QueryReport> report;
    private readonly Formation formation;
    private readonly Pipeline pipeline;
    private readonly SumReader reader;
    private readonly ISumReview review;
    private FrameFormat? format;
    private long lastCall;
    private bool mustReform;
    private bool resting;
    private bool hasGivenWay;
    private TimeSpan lastReplyAt;

    public QueryActor(NodeSetup host, TaskRequest request, IRadioPort port, Action<QueryReport> report)
    {
        (this.host, this.request, this.port, this.report) = (host, request, port, report);
        formation = new Formation(host, request);
        pipeline = new Pipeline(host.Policy, request);
        reader = new SumReader(host.Policy, request.Cancellation);
        review = IQueryRole.Of(host.Policy).ReviewOf(host, formation, report);
        lastCall = (long)request.Attempt << 40;
    }

    protected override void OnReceive(object message)
    {
        if (message is Begin)
            Form();
        else
            InAnyState(message);
    }

    private void Forming(object message)
    {
        if (!IsReplyToLastCall(message, out var reply))
        {
            InAnyState(message);
        }
        else if (formation.Continue(reply) is { } next)
        {
            Call(next);
        }
        else if (!review.AcceptsTree(pipeline.NextFrame))
        {
            Form();
        }
        else
        {
            host.Log.Formed(host.Address, request.Task, formation.Entries.Length, formation.Roster!.Length);
            Become(AwaitingSensors);
            report(new TreeFormed(formation.Entries, formation.Roster));
        }
    }

    private void AwaitingSensors(object message)
    {
        if (message is not Proceed proceed)
        {
            InAnyState(message);
            return;
        }

        format = proceed.Format;
        Become(Summing);
        Advance();
    }

    private void Summing(object message)
    {
        if (message is ReceivedPacket { Packet: { Kind: PacketKind.Reply } packet })
        {
            lastReplyAt = port.Now;
            pipeline.OnReply(packet.CallId, packet.Body, port.Now);
            while (pipeline.TryTakeAnswered() is { } batch)
                Read(batch);
        }
        else
        {
            InAnyState(message);
        }

        if (!hasGivenWay)
            Advance();
    }

    private void Closing(object message)
    {
        if (!IsReplyToLastCall(message, out _))
            return;
        report(new TaskClosed());
        Context.Stop(Self);
    }

    private void InAnyState(object message)
    {
        if (message is Release release)
            pipeline.Release(release.EndFrame);
        else if (message is RestOver)
            resting = false;
        else if (message is ReceivedPacket { Packet.Body: Explore } && request.Role == QueryRole.Replacement)
            GiveWay();
    }

    /// <summary>The actor's node has joined the tree of another query node, and passed that one's offer on.</summary>
    private void GiveWay()
    {
        hasGivenWay = true;
        Become(_ => { });
        report(new GaveWay());
    }

    private void Form()
    {
        mustReform = false;
        pipeline.StartSlowly();
        Become(Forming);
        Call(formation.Begin(review.BarredAt(pipeline.NextFrame), pipeline.NextFrame));
    }

    private void Advance()
    {
        while (pipeline.TrySkip())
            report(new BatchSummed([], new FrameSum?[1], TimeSpan.Zero));

        // Nodes forget a task that has been idle for long, so after a long silence the tree is formed again.
        mustReform |= pipeline.IsEmpty && port.Now - lastReplyAt > host.Policy.Timing.CallTimeout(0) + request.Interval;
        mustReform |= review.IsDue(pipeline.NextFrame) || formation.IsDue(pipeline.NextFrame);

        if (pipeline.IsFinished)
        {
            Become(Closing);
            Call(new Close(formation.Epoch));
        }
        else if (!mustReform)
        {
            AskForFrames();
        }
        else if (pipeline.IsEmpty && pipeline.HasWork && !resting)
        {
            Form();
        }
    }

    private void AskForFrames()
    {
        while (!resting && pipeline.TryOpen(formation.Epoch, lastCall + 1, port.Now, formation.IsShort) is { } call)
        {
            report(new FramesAsked(pipeline.NextFrame));
            Call(call);

            // A tree that is cut off from its members answers almost at once. Without a pause, it would use up all the
            // frames before any member could rejoin.
            var cutOff = formation.Entries.Length < review.FewestForASum && formation.IsShort;
            var rest =
                cutOff && request.Interval < host.Policy.Timing.RetryAfter
                    ? host.Policy.Timing.RetryAfter
                    : request.Interval;
            resting = rest > TimeSpan.Zero;
            if (resting)
                port.SetTimer(rest, new RestOver());
        }
    }

    private void Read(Pipeline.Batch batch)
    {
        var count = batch.Call.Count;
        var read = reader.TryRead(batch.Reply, count, format!, formation.Roster!);
        if (request.Cancellation.IsCancellationRequested)
            return;
        var summed = new BatchSummed(read?.Contributors ?? [], read?.Frames ?? new FrameSum?[count], batch.Latency);
        (summed, var reform) = review.Review(batch.Reply, summed, format!, pipeline.NextFrame);
        mustReform |= reform;
        report(summed);
    }

    private void Call(TreeCall call)
    {
        lastCall++;
        port.Send(
            host.Address,
            new Packet(request.Task, PacketKind.Call, lastCall, pipeline.OldestCall ?? lastCall, call)
        );
    }

    private bool IsReplyToLastCall(object message, out Message? reply)
    {
        reply =
            message is ReceivedPacket { Packet: { Kind: PacketKind.Reply } packet } && packet.CallId == lastCall
                ? packet.Body
                : null;
        if (reply is not null)
            lastReplyAt = port.Now;
        return reply is not null;
    }

    private sealed record RestOver;
}
