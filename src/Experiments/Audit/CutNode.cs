namespace Earshot.Experiments.Audit;

/// <summary>
/// A node that is the only radio link between a small group and the rest. It holds all of the group's outside masks, so
/// it can read the group's sum.
/// </summary>
/// <param name="TaskNodes">
/// The size of the task in which this is so. Null if it is so in the layout itself, for any task that takes the group
/// in.
/// </param>
internal sealed record CutNode(string Node, IReadOnlyList<string> Exposes, int? TaskNodes);
