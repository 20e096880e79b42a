using Earshot.Emulation.Checking;
using Earshot.Emulation.Results;

namespace Earshot.TestKit;

/// <summary>Turns what is new in a task's log into events. The network asks it after each step of the clock.</summary>
internal sealed class TaskWatcher(TaskLog log, IReadOnlyList<string> ids)
{
    private readonly Dictionary<int, List<Row>> rowsByFrame = [];
    private int trees;
    private int evictions;
    private int frames;
    private bool ended;

    /// <summary>The log passes on a frame's rows just before it counts the frame.</summary>
    public void OnRow(Row row)
    {
        if (!rowsByFrame.TryGetValue(log.Frames.Count, out var rows))
            rowsByFrame[log.Frames.Count] = rows = [];
        rows.Add(row);
    }

    /// <summary>Null if nothing new has happened.</summary>
    public NetworkEvent? Next(TimeSpan now)
    {
        var task = log.Task.Name;
        if (frames < log.Frames.Count)
        {
            rowsByFrame.Remove(frames, out var rows);
            var graded = log.Frames[frames];
            return new FrameGraded(task, now)
            {
                Frame = frames++,
                Status = graded.Status,
                Contributors = [.. graded.Contributors],
                Rows = rows ?? [],
            };
        }

        if (evictions < log.Evictions.Spells.Count)
        {
            var spell = log.Evictions.Spells[evictions++];
            return new NodeEvicted(task, now)
            {
                Node = spell.Node,
                Reason = spell.Reason,
                Frame = spell.Frame,
            };
        }

        if (trees < log.Trees)
        {
            return new TreeFormed(task, now)
            {
                Number = trees = log.Trees,
                Nodes = Array.ConvertAll(log.LastTree, entry => ids[entry.Node]),
                Parents = log.ParentIds(),
            };
        }

        if (ended || !log.HasEnded)
            return null;
        ended = true;
        return new TaskEnded(task, now);
    }
}
