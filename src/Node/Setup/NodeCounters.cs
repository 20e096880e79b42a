using Earshot.Node.Messages;

namespace Earshot.Node.Setup;

/// <summary>A node's counters. They survive a crash, as if the node kept them in flash memory.</summary>
internal sealed class NodeCounters
{
    private TaskCounters[] tasks = [];

    /// <summary>How often the node has started. It keeps call ids from before a crash apart from later ones.</summary>
    public int Boots { get; set; }

    /// <summary>How many tasks the node holds state for.</summary>
    public int OpenTasks { get; set; }

    public IReadOnlyList<TaskCounters> Tasks => tasks;

    public TaskCounters For(TaskId task)
    {
        foreach (var counters in tasks)
        {
            if (counters.Task == task)
                return counters;
        }

        tasks = [.. tasks, new TaskCounters(task)];
        return tasks[^1];
    }
}

/// <summary>What one task cost one node.</summary>
internal sealed class TaskCounters(TaskId task)
{
    public TaskId Task => task;

    public long Messages { get; set; }

    public long Bytes { get; set; }

    public long Retries { get; set; }

    /// <summary>Packets and partial sums that arrived damaged or malformed.</summary>
    public long Rejected { get; set; }

    public long Batches { get; set; }

    /// <summary>The time from being asked for a batch to answering, over all batches.</summary>
    public TimeSpan Latency { get; set; }

    public void CountBatch(TimeSpan latency) => (Batches, Latency) = (Batches + 1, Latency + latency);
}
