using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Records which frames each node may already have contributed to a sum. Such a frame is called spent.
/// </summary>
/// <remarks>
/// A node must never contribute the same frame twice, because the two sums could be subtracted to reveal readings. Each
/// node remembers what it has contributed, but that memory is lost with its worker. So the coordinator notes every
/// request for frames here, and <see cref="NodeProvisioner"/> passes the result to the worker that takes over. Any
/// thread may call this class.
/// </remarks>
/// <param name="framesPerBatch">The most frames that a node gives in answer to one request.</param>
internal sealed class SpentFrameLedger(int tasks, int frames, int framesPerBatch)
{
    private readonly Lock gate = new();
    private readonly int[] askedBefore = new int[tasks];
    private readonly int[][] rosters = [.. Enumerable.Repeat(Array.Empty<int>(), tasks)];

    /// <summary>Notes a task's members. A later roster includes all the earlier members, so it replaces them.</summary>
    public void NoteRoster(int task, int[] roster)
    {
        lock (gate)
            rosters[task] = roster;
    }

    /// <summary>Notes that a task's query actor may have asked for every frame before this one.</summary>
    public void NoteAsked(int task, int endFrame)
    {
        lock (gate)
            askedBefore[task] = Math.Max(askedBefore[task], endFrame);
    }

    /// <summary>
    /// Notes the requests for frames that the coordinator's own nodes send to workers. The packets themselves are
    /// inspected, because a compromised node can ask for any frame without being released.
    /// </summary>
    public void NoteOutbound(object message)
    {
        if (
            message is ReceivedPacket { Packet: { Body: Collect batch, Task.Index: var task } }
            && batch.First < frames
            && (uint)task < askedBefore.Length
        )
        {
            NoteAsked(task, batch.First + Math.Min(batch.Count, framesPerBatch));
        }
    }

    /// <summary>For each member of any task, the first frame that it has certainly not been asked for.</summary>
    public Dictionary<int, int> SpentBefore()
    {
        Dictionary<int, int> spent = [];
        lock (gate)
        {
            foreach (var (roster, asked) in rosters.Zip(askedBefore))
            {
                foreach (var node in roster)
                    spent[node] = Math.Max(spent.GetValueOrDefault(node), asked);
            }
        }

        return spent;
    }
}
