using Earshot.Node.Formats;

namespace Earshot.Emulation.Statistics;

/// <summary>
/// What a task computes from its members' readings, apart from how the scheme carries it.
/// <para>
/// Nodes and the query actor see only its <see cref="Format"/>, which turns readings into symbols and summed symbols
/// into totals. The output asks it what a total means to the user. The checker asks it for the true totals, which it
/// works out by plain arithmetic on the readings, and for how closely a sum must match them.
/// </para>
/// <para>
/// This is the task's own value. The further statistics that a scenario lists for a table are a
/// <see cref="StatisticSet"/>, and their tallies are part of this format.
/// </para>
/// </summary>
internal abstract class Statistic
{
    public abstract FrameFormat Format { get; }

    /// <summary>The value that the user gets, from a total of this many readings.</summary>
    public virtual double ValueOf(double total, int count) => total;

    /// <summary>Adds one node's readings to a frame's truth.</summary>
    /// <param name="own">The format that this node uses, which may hold its weight.</param>
    public virtual void AddTo(Truth truth, FrameFormat own, ReadOnlySpan<double> readings) => truth.AddAll(readings);

    /// <summary>Finishes a frame's truth, once all contributors have been added.</summary>
    public abstract void Complete(Truth truth);

    /// <summary>
    /// Whether a query node's values count as right. Unless a statistic says otherwise, they must be exact.
    /// </summary>
    public virtual bool Agrees(Truth truth, FrameValues values) =>
        truth.Totals.AsSpan().SequenceEqual(values.Totals)
        && truth.Counts.AsSpan().SequenceEqual(values.Counts)
        && truth.Tallies.AsSpan().SequenceEqual(values.Tallies);

    /// <summary>How far quantising can move the total of this many nodes' readings.</summary>
    public virtual double RoundingError(int nodes) => 0;
}
