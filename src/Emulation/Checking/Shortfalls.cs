using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Detects a task that found far fewer nodes than it asked for, and looks for a radio range that would give it enough.
/// </summary>
internal sealed class Shortfalls(Layout layout, NetworkSpec network, long seed, int taskCount, bool hasAttackers)
{
    // Bounds the time spent looking for such ranges: the most pairs of nodes that are compared over all of a run's
    // tasks.
    private const long MostPairs = 100_000_000;

    /// <summary>Null unless the task found at most two thirds of the nodes that it asked for.</summary>
    public Shortfall? Of(PlannedTask task, int found)
    {
        // A compromised query node may keep its task small by choice.
        var counted = hasAttackers ? Math.Max(found, task.Expected.Length) : found;
        if (
            (task.Spec.Nodes ?? task.Named(layout)?.Count()) is not { } asked
            || found == 0
            || 3L * counted > 2L * asked
        )
        {
            return null;
        }

        var bound = task.Bound;
        var within = bound.Hops == 0 ? 1 : layout.CountAround(task.Query, bound.Radius, bound.Area);
        var possible = Math.Min(asked, within);
        var searches =
            task.Expected.Length < possible
            && network.Links is null
            && bound is { Listed: null, Area: null }
            && (long)possible * layout.Count <= MostPairs / taskCount;
        return new Shortfall(asked, possible, new Lazy<double?>(Range));

        double? Range() =>
            searches ? LeastRange.Of(layout, task.Query, bound, LinkModel.RangeToLink(network, seed)) : null;
    }
}
