using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Layouts;
using Earshot.Inputs.Text;
using Earshot.Radio.Channels;
using Earshot.Radio.Phy;

namespace Earshot.Emulation.Layouts;

/// <summary>Derives a topology from a unit disc, shadowing, a simulator's medium or measured rates.</summary>
internal static class LinkModel
{
    // Delivery goes from 10% to 90% over about 4.4 dB, a typical grey zone for low-power radios.
    private const double GreyZoneDecibels = 1;

    // Shadowing is capped at this many standard deviations, which bounds how far the search for neighbours has to look.
    private const double MostSigmas = 3;

    /// <summary>The scenario's nodes and the links between them, and for a shared channel who senses whom.</summary>
    public static (Layout, Topology, Coverage?) Build(Scenario scenario, long seed, ICollection<string> notices)
    {
        var network = scenario.Network;
        var layout = Layout.Of(network, seed, notices);
        if (network.Links is null)
            return With(layout!, Modelled(scenario, layout!, seed, notices));
        var table = LinksFile.Read(network.Links, notices, layout?.ListOrder.Select(node => layout.Ids[node]).ToList());
        if (layout is null && table.IdWarning() is { } warning)
        {
            notices.Add(warning);
        }
        layout ??= Layout.Unplaced(table.Ids);
        return With(layout, Listed(table.Links, network, layout, null, notices));

        (Layout, Topology, Coverage?) With(Layout nodes, Links links) =>
            (nodes, links.Topology, network.Radio is null ? null : links.Cover(new(scenario, nodes, links.Topology)));
    }

    /// <summary>The least network.range at which two nodes, so far apart, have a link.</summary>
    public static Func<int, int, double, double> RangeToLink(NetworkSpec network, long seed)
    {
        if (network.Shadowing is not { } shadowing)
            return (_, _, distance) => distance;
        var margin = GreyZoneDecibels * Math.Log(network.MinDelivery / (1 - network.MinDelivery));
        return (a, b, distance) =>
            distance * Math.Pow(10, (margin - (shadowing.Sigma * Sigmas(seed, a, b))) / (10 * shadowing.Exponent));
    }

    private static double Sigmas(long seed, int a, int b) =>
        Math.Clamp(
            new KeyedRandom(seed, Purpose.Shadow, Math.Min(a, b), Math.Max(a, b)).NextGaussian(),
            -MostSigmas,
            MostSigmas
        );

    private static Links Modelled(Scenario scenario, Layout layout, long seed, ICollection<string> notices)
    {
        var (network, medium) = (scenario.Network, layout.Medium);
        var replacedBy =
            network.Range is not null ? "network.range"
            : network.Shadowing is not null ? "network.shadowing"
            : null;
        if (medium is not null && Caveat(medium, replacedBy) is { } caveat)
            notices.Add($"{Layout.OptionsOf(network)!.File}: The radio medium {Wording.Quote(medium.Name)} {caveat}");
        if (replacedBy is null && medium?.Links is { } links)
            return Listed(links, network, layout, medium, notices);

        var range = network.Range
            ?? medium?.Range
            ?? (
                scenario.Sensors.Recording is not null && network.Shadowing is null
                    ? double.PositiveInfinity
                    : throw NoRange(scenario, medium)
            );
        if (network.Shadowing is not { } shadowing)
        {
            var followed = replacedBy is null ? medium : null;
            var loss = followed?.DeliveryOver;
            var within = new NearLinks(scenario, layout, range)
            {
                DeliveryOver = loss is null ? null : (_, _, distance) => loss(distance),
                SureReach = loss is null || loss(range) >= network.MinDelivery ? range : 0,
            };
            return new(within.ToTopology(), model => model.OfRange(range, followed));
        }

        var (least, faintest) = (MarginAt(network.MinDelivery), MarginAt(CoverageModel.FaintestDelivery));
        var faded = new NearLinks(scenario, layout, ReachAt(MostSigmas, least))
        {
            DeliveryOver = (a, b, distance) => 1 / (1 + Math.Exp(-Margin(a, b, distance) / GreyZoneDecibels)),
            SureReach = ReachAt(-MostSigmas, least),
        };
        return new(faded.ToTopology(), model => model.OfMargins(ReachAt(MostSigmas, faintest), faintest, Margin));

        double ReachAt(double sigmas, double margin) =>
            range * Math.Pow(10, ((sigmas * shadowing.Sigma) - margin) / (10 * shadowing.Exponent));

        double Margin(int a, int b, double distance) =>
            (10 * shadowing.Exponent * Math.Log10(range / distance)) + (shadowing.Sigma * Sigmas(seed, a, b));
    }

    /// <summary>The margin in decibels at which this share of packets arrives.</summary>
    private static double MarginAt(double delivery) => GreyZoneDecibels * Math.Log(delivery / (1.000001 - delivery));

    /// <summary>How the links differ from those of the file's medium, if they do in more than range.</summary>
    private static string? Caveat(RadioMedium medium, string? replacedBy) =>
        (medium, replacedBy) switch
        {
            ({ IsKnown: false }, null) => "is not known, so no packet is lost within range. "
                + "Set network.range or network.links to say how radios carry.",
            ({ DeliveryOver: not null } or { Links: not null }, not null) =>
                $"and its losses were not used, since {replacedBy} replaces it. Remove that key to use them.",
            ({ Unemulated: { } setting }, null) => $"was used without its {setting}, which is not emulated.",
            _ => null,
        };

    private static InputException NoRange(Scenario scenario, RadioMedium? medium) =>
        scenario.Error(
            "network",
            medium is { IsKnown: false }
                ? $"The simulation's radio medium {Wording.Quote(medium.Name)} is not UDGM, "
                    + "LogisticLoss or DirectedGraphMedium."
                : "The positions file states no radio range, so network needs one of: range, links.",
            "Add network.range, in metres, or network.links."
        );

    private static Links Listed(
        IEnumerable<(string Sender, string Receiver, double Delivery)> listed,
        NetworkSpec network,
        Layout layout,
        RadioMedium? medium,
        ICollection<string> notices
    )
    {
        var rates = new Dictionary<(int From, int To), double>();
        var unplaced = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (sender, receiver, delivery) in listed)
        {
            if (layout.Find(sender) is { } from && layout.Find(receiver) is { } to)
                rates[(from, to)] = delivery;
            else
                unplaced.UnionWith(new[] { sender, receiver }.Where(id => layout.Find(id) is null));
        }

        if (unplaced.Count > 0)
        {
            notices.Add(
                $"The links of {Wording.Count(unplaced.Count, "node")} "
                    + $"with no position are left out: {Wording.List(unplaced)}."
            );
        }

        // A link is of use only if acknowledgements can come back over it.
        var links = rates
            .Keys.Where(link =>
                Math.Min(rates[link], rates.GetValueOrDefault((link.To, link.From))) >= network.MinDelivery
            )
            .Order()
            .ToArray();
        var starts = new int[layout.Count + 1];
        foreach (var link in links)
            starts[link.From + 1]++;
        var isolated = Enumerable
            .Range(0, layout.Count)
            .Where(node => starts[node + 1] == 0)
            .Select(node => layout.Ids[node])
            .ToList();
        if (isolated.Count > 0)
        {
            notices.Add(
                $"No link is as good as network.min_delivery in both directions "
                    + $"for {Wording.Count(isolated.Count, "node")}: {Wording.List(isolated)}."
            );
        }

        for (var node = 0; node < layout.Count; node++)
            starts[node + 1] += starts[node];
        return new(
            new Topology(starts, [.. links.Select(link => link.To)], [.. links.Select(link => (float)rates[link])]),
            model => model.OfRates(rates, MarginAt, medium)
        );
    }

    /// <param name="Cover">Derives the coverage that goes with the topology, if a shared channel needs it.</param>
    private sealed record Links(Topology Topology, Func<CoverageModel, Coverage> Cover);
}
