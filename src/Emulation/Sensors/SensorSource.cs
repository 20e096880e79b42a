using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>
/// A scenario's readings before the code is chosen. It states the least prime and message length that they need, and
/// <see cref="Fit"/> then cuts them into frames.
/// </summary>
internal abstract class SensorSource
{
    public abstract long MinPrime { get; }

    public abstract int MinMessage { get; }

    public static SensorSource Of(Scenario scenario, Layout layout, PlannedTask[] tasks, ICollection<string> notices) =>
        scenario.Sensors switch
        {
            { Table: { } table } => new TableSource(scenario, table, layout, tasks, notices),
            { Random: not null } => new RandomSource(scenario.Sensors, scenario.Seed!.Value),
            _ => AudioSource.Of(scenario, layout, tasks, notices),
        };

    /// <summary>Cuts the readings into frames of this code, or refuses a code that cannot hold their sum.</summary>
    public abstract SensorSuite Fit(ReedSolomonCode code);
}

/// <summary>Every node's readings, in frames.</summary>
/// <param name="Spec">The scenario's sensors with their defaults filled in.</param>
internal abstract record SensorSuite(SensorSpec Spec, int Frames)
{
    /// <summary>How many symbols of a message hold one frame's readings.</summary>
    public abstract int SymbolsUsed { get; }

    /// <summary>
    /// Sets the sensors up for a task's members. As in the paper, this is done centrally and assumed not to leak.
    /// </summary>
    public abstract Calibration Calibrate(int task, int[] roster);
}

/// <summary>
/// The members' sensors as they are set up for one task, and the statistic that the task computes of them.
/// </summary>
internal sealed class Calibration(Statistic statistic, Func<int, Feed> open)
{
    public Statistic Statistic => statistic;

    /// <summary>The format that the sum is read in.</summary>
    public FrameFormat Format => statistic.Format;

    /// <summary>A fresh sensor. A node that is no member reads nothing.</summary>
    public Feed Open(int node) => open(node);
}
