namespace Earshot.Emulation.Layouts;

/// <summary>The operator's plan for a task with groups, made before the run. No node is in two groups.</summary>
internal sealed record GroupPlan(IReadOnlyList<PlannedGroup> Groups, IReadOnlyList<(int Node, string Reason)> Unplaced);

/// <param name="Members">Their addresses, from the best query node to the worst.</param>
/// <param name="Area">Their value in the column that the task groups by. Null if it names none.</param>
internal sealed record PlannedGroup(int[] Members, string? Area);
