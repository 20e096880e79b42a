using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Cluster.Coordinating;

/// <summary>
/// Which frames each node may have given to a sum. A node's own memory of that is lost with its worker, and a reading
/// must not be summed twice. Any thread may call this.
/// </summary>
/// <param name="framesPerBatch">The most frames that a node gives in answer to one request.</param>
internal sealed class SpentFrameLedger(int tasks, int frames, int framesPerBatch)
{
    private readonly Lock noting = new();
    private readonly int[] askedBefore = new int[tasks];
    private readonly int[][] rosters = [.. Enumerable.Repeat(Array.Empty<int>(), tasks)];

    /// <summary>A task's roster only ever grows.</summary>
    public void NoteRoster(int task, int[] roster)
    {
        lock (noting)
            rosters[task] = roster;
    }

    public void NoteAsked(int task, int endFrame)
    {
        lock (noting)
            askedBefore[task] = Math.Max(askedBefore[task], endFrame);
    }

    /// <summary>Sees what the coordinator's own nodes send to workers, where a compromised one asks at will.</summary>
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

    /// <summary>For each member of any task, the first frame that it cannot have been asked for.</summary>
    public Dictionary<int, int> SpentBefore()
    {
        Dictionary<int, int> spent = [];
        lock (noting)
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
