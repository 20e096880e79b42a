using Earshot.Node.Messages;

namespace Earshot.Node;

/// <summary>A node's counters, as a mote keeps them in flash.</summary>
internal sealed class Ledger
{
    private Tally[] tallies = [];

    /// <summary>How often the node has started. It keeps call ids from before a crash apart from later ones.</summary>
    public int Boots { get; set; }

    /// <summary>How many tasks the node holds state for.</summary>
    public int OpenTasks { get; set; }

    public IReadOnlyList<Tally> Tallies => tallies;

    public Tally For(TaskId task)
    {
        foreach (var tally in tallies)
        {
            if (tally.Task == task)
                return tally;
        }

        tallies = [.. tallies, new Tally(task)];
        return tallies[^1];
    }
}

/// <summary>What one task cost one node.</summary>
internal sealed class Tally(TaskId task)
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
}
