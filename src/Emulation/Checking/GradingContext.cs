using Earshot.Emulation.Layouts;
using Earshot.Emulation.Sensors;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Checking;

/// <summary>What a grader needs to work out a sum outside the network, and to name the nodes that are in it.</summary>
/// <param name="Seed">The run's seed, from which a grader can repeat each node's dither and errors.</param>
internal sealed record GradingContext(NetworkPolicy Policy, long Seed, Layout Layout, SensorSuite Sensors)
{
    /// <inheritdoc cref="SensorPace.SecondsToFillFrame"/>
    public double? SecondsToFillFrame { get; } = SensorPace.SecondsToFillFrame(Sensors);
}
