using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Query;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Layouts;

/// <summary>A task with its query node's address.</summary>
/// <param name="Expected">
/// The tree that a network without faults must form. Only the checker and the planner see it.
/// </param>
internal sealed record PlannedTask(TaskSpec Spec, int Query, Bound Bound, TreeEntry[] Expected)
{
    public string Name => Spec.Name!;

    /// <summary>The index of the scenario's task that it comes from.</summary>
    public required int Source { get; init; }

    /// <summary>That task's key, for error messages.</summary>
    public string Key => $"tasks.{Source}";

    /// <summary>If it is one group of a task with groups, that task and this group's part of its plan.</summary>
    public (Town Town, PlannedGroup Plan)? Group { get; init; }

    /// <summary>For a group, the members that may take over from its query node, the best first.</summary>
    public int[] Standbys { get; init; } = [];

    /// <summary>
    /// For a group, how far a query node searches for relays. See <see cref="TaskRequest.RelayHops"/>.
    /// </summary>
    public (int FromQueryNode, int FromAnyMember) RelayHops { get; init; }

    /// <summary>If an attacker starts it to ask for another task's readings again, the index of that task.</summary>
    public int? Repeats { get; init; }

    /// <summary>
    /// The nodes that it asks for one by one, or as all of a room. Null if it takes whoever is in reach.
    /// </summary>
    public IEnumerable<int>? Named(Layout layout) =>
        Bound.Area is { } area && Spec is { Nodes: null, Hops: null, Radius: null }
            ? Enumerable.Range(0, layout.Count).Where(node => area.Contains(layout.Positions[node]))
            : Bound.Listed;

    /// <summary>
    /// How many nodes it asks for, whether or not they can be reached: as many as it states, or as stand within its
    /// radius and room, or as links lead to within its hops, whichever is fewest.
    /// </summary>
    public int Asked(Layout layout) =>
        Math.Min(
            Bound.Nodes,
            Spec switch
            {
                { Hops: not null } => Expected.Length,
                { Radius: null, Room: null } => int.MaxValue,
                _ => layout.CountAround(Query, Spec.Radius ?? double.PositiveInfinity, Bound.Area),
            }
        );

    public static PlannedTask Of(Scenario scenario, int index, Layout layout, Topology topology)
    {
        var spec = scenario.Tasks[index] with { Name = scenario.TaskName(index) };
        var query = layout.Require(spec.Query, scenario, $"tasks.{index}.query");
        int[]? listed = spec.Members is null
            ? null
            : [.. spec.Members.Select((id, i) => layout.Require(id, scenario, $"tasks.{index}.members.{i}")).Order()];
        var bound = new Bound(
            spec.Nodes ?? listed?.Length ?? int.MaxValue,
            spec.Hops ?? int.MaxValue,
            spec.Radius ?? double.PositiveInfinity,
            listed,
            FloorPlan.AreaOf(scenario, index, layout.Positions[query])
        );
        return new PlannedTask(spec, query, bound, ExpectedTree.Of(layout, topology, query, bound)) { Source = index };
    }
}
