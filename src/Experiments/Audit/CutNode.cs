namespace Earshot.Experiments.Audit;

/// <summary>
/// A node through which all radio paths between a small group and the other nodes pass. Every mask that the group
/// shares with an outside neighbour is shared with this node, so it can read the group's sum.
/// </summary>
/// <param name="TaskNodes">
/// The size of the task in which the node cuts the group off. Null if it does so in the whole layout, and so in any
/// task that includes the group.
/// </param>
internal sealed record CutNode(string Node, IReadOnlyList<string> Exposes, int? TaskNodes);
