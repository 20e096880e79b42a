using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Layouts;
using Earshot.Radio.Channels;
using Earshot.Radio.Phy;

namespace Earshot.Emulation.Layouts;

/// <summary>
/// Works out which nodes sense each sender on a shared channel, and how strongly, from the same model that gave the
/// links. A strength is a margin in decibels above the level at which half of all radio frames arrive.
/// </summary>
internal sealed class CoverageModel(Scenario scenario, Layout layout, Topology topology)
{
    /// <summary>A sender is sensed wherever at least this share of its radio frames arrives.</summary>
    public const double FaintestDelivery = 0.01;

    private const int MostPairs = 20_000_000;
    private const double UsualExponent = 3;

    // Nearer than this share of the range, a sender gets no stronger.
    private const double NearestShare = 0.01;

    private const string Key = "network.radio.interference_range";

    private double InterferenceRange => scenario.Network.Radio!.InterferenceRange ?? 0;

    /// <param name="medium">The Cooja medium that the links follow, if any.</param>
    public Coverage OfRange(double range, RadioMedium? medium)
    {
        if (InterferenceRange > 0 && InterferenceRange < range)
        {
            throw scenario.Error(
                Key,
                "The interference range is shorter than the range, though a frame that arrives is also sensed.",
                double.IsFinite(range) ? $"Use {range:0.######} or more, or leave it out." : "Add network.range."
            );
        }

        var sensed = Math.Max(range, scenario.Network.Radio!.InterferenceRange ?? medium?.InterferenceRange ?? 0);
        var exponent = medium?.Exponent ?? UsualExponent;
        return Build(
            sensed,
            medium,
            _ => [],
            (_, _, distance) =>
                distance > sensed ? null
                : double.IsFinite(range) ? -10 * exponent * Math.Log10(Math.Max(distance / range, NearestShare))
                : 0
        );
    }

    /// <param name="reach">The distance past which no margin is as high as <paramref name="faintest"/>.</param>
    public Coverage OfMargins(double reach, double faintest, Func<int, int, double, double> marginOver) =>
        Build(
            Math.Max(reach, InterferenceRange),
            null,
            _ => [],
            (from, to, distance) =>
                marginOver(from, to, distance) is var margin && (margin >= faintest || distance <= InterferenceRange)
                    ? margin
                    : null
        );

    /// <summary>
    /// Coverage from measured delivery rates. Weak and one-way links are left out of the topology, but they still cause
    /// interference.
    /// </summary>
    public Coverage OfRates(
        IReadOnlyDictionary<(int From, int To), double> rates,
        Func<double, double> marginAt,
        RadioMedium? medium
    )
    {
        if (InterferenceRange > 0 && !layout.HasPositions)
        {
            throw scenario.Error(
                Key,
                $"{Key} needs distances, but the network has links and no positions.",
                "Add network.positions, or leave it out."
            );
        }

        var listed = rates.Keys.ToLookup(link => link.From, link => link.To);
        return Build(
            InterferenceRange,
            medium,
            from => listed[from],
            (from, to, distance) =>
                rates.GetValueOrDefault((from, to)) is var rate
                && (rate >= FaintestDelivery || (InterferenceRange > 0 && distance <= InterferenceRange))
                    ? marginAt(Math.Clamp(rate, FaintestDelivery, 1 - FaintestDelivery))
                    : null
        );
    }

    /// <param name="reach">How far to look for listeners, besides those that are listed.</param>
    /// <param name="marginOver">From a sender, a listener and their distance. Null if it is not sensed.</param>
    private Coverage Build(
        double reach,
        RadioMedium? medium,
        Func<int, IEnumerable<int>> listed,
        Func<int, int, double, double?> marginOver
    )
    {
        const double Widest = 100;
        var index = reach > 0 ? new SpatialIndex(layout.Positions, reach) : null;
        var (starts, listeners, near) = (new int[layout.Count + 1], new List<Listener>(), new List<int>());
        for (var node = 0; node < layout.Count; node++)
        {
            index?.FindNear(node, near);
            foreach (var other in near.Union(listed(node)).Where(other => other != node).Order())
            {
                var (distance, linked) = (
                    layout.Positions[node].DistanceTo(layout.Positions[other]),
                    topology.Link(node, other) >= 0
                );
                if ((marginOver(node, other, distance) ?? (linked ? 0 : null)) is { } margin)
                    listeners.Add(new(other, (float)Math.Pow(10, Math.Clamp(margin, -Widest, Widest) / 10), linked));
            }

            starts[node + 1] = listeners.Count;
            if (listeners.Count > MostPairs)
            {
                throw scenario.Error(
                    "network.radio",
                    $"On the shared channel, senders reach over {MostPairs:N0} listeners in all.",
                    "Shorten the range or the interference range, or use fewer nodes."
                );
            }
        }

        return new Coverage(starts, [.. listeners])
        {
            Capture = medium?.CaptureDecibels is { } decibels ? new ThresholdCapture(decibels) : null,
        };
    }
}
