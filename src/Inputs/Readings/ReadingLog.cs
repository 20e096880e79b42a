using Earshot.Inputs.Plausibility;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>One value from a table, with its time and the line that it came from.</summary>
/// <param name="Time">
/// The index of its time in the <see cref="Timeline"/>. If the table has no times, it is the number of this node's
/// earlier rows.
/// </param>
/// <param name="Origin">Its file and line, encoded by <see cref="SourceLines"/>.</param>
internal readonly record struct Reading(int Time, int Origin, double Value);

/// <summary>One node's readings in the order of the files.</summary>
internal sealed class NodeLog(string id, bool inLayout)
{
    public string Id => id;

    public bool InLayout => inLayout;

    public List<Reading> Readings { get; } = [];

    /// <summary>How many rows it has had, with a reading or without.</summary>
    public int Rows { get; set; }
}

/// <summary>Every reading of a table's files, before they are put in order.</summary>
internal sealed class ReadingLog(NodeIds ids, SourceLines source)
{
    private readonly Dictionary<string, NodeLog> byNode = [];

    public IReadOnlyCollection<NodeLog> Nodes => byNode.Values;

    public SourceLines Source => source;

    public Timeline Timeline { get; } = new(source);

    public MixedQuantities Quantities { get; } = new();

    public NodeLog Of(string id, int origin)
    {
        if (byNode.TryGetValue(id, out var log))
            return log;
        return byNode.Count < Limits.Nodes
            ? byNode[id] = new NodeLog(id, ids.Contains(id))
            : throw source.Error(
                origin,
                $"The table has more than {Limits.Nodes:N0} nodes.",
                "Check that the column of ids is the right one."
            );
    }

    public void Remove(string id) => byNode.Remove(id);
}
