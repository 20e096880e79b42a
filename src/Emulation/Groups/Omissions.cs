using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Groups;

/// <summary>Says why nodes are in no group, and what would place them.</summary>
internal sealed class Omissions(
    Scenario scenario,
    Layout layout,
    Topology topology,
    Areas areas,
    GroupSizes sizes,
    bool oneHop
)
{
    private const int MostNamed = 3;

    private readonly List<(int Node, Cause Cause, string Reason)> omitted = [];
    private readonly Dictionary<string, int> areaSizes = areas.Values.CountBy(area => area ?? "").ToDictionary();
    private int neededMax;

    private enum Cause
    {
        NoArea,
        NoLink,
        SmallArea,
        SmallPart,
        LeftOver,
        NoStar,
    }

    public IReadOnlyList<(int Node, string Reason)> ByNode =>
        [.. omitted.OrderBy(each => each.Node).Select(each => (each.Node, each.Reason))];

    /// <summary>What would place the most nodes.</summary>
    public string MainRemedy => Remedy(ByCause.First().Key);

    public string Summary =>
        string.Join("; ", ByCause.Select(nodes => $"{Phrase(nodes.Key)} for {Named(nodes)}")) + ".";

    /// <summary>A sentence for each cause, with a few of its nodes, and one with its remedy.</summary>
    public string Advice =>
        string.Join(" ", ByCause.Select(nodes => $"For {Named(nodes)}, {Phrase(nodes.Key)}. {Remedy(nodes.Key)}"));

    private IEnumerable<IGrouping<Cause, int>> ByCause =>
        omitted.GroupBy(each => each.Cause, each => each.Node).OrderBy(nodes => (-nodes.Count(), nodes.Key));

    /// <param name="pool">Nodes of one area that links join, directly or through any other nodes.</param>
    /// <param name="left">Those of them that are in no group.</param>
    public void Add(int[] pool, int[] left)
    {
        if (left.Length == 0)
            return;
        var (first, area) = (pool[0], areas.Values[pool[0]]);
        var ofArea = area is null ? "" : $" of {Wording.Quote(area)}";
        var (count, areaSize) = (Wording.Count(pool.Length, "node"), areaSizes[area ?? ""]);
        var (cause, reason) =
            areas.IsUnknown(first) ? (Cause.NoArea, $"It has no value in the column {areas.Column}.")
            : topology.Neighbours(first).IsEmpty ? (Cause.NoLink, "It has no link to any node.")
            : area is not null && areaSize < sizes.Min
                ? (Cause.SmallArea, $"Its area {Wording.Quote(area)} has {Wording.Count(areaSize, "node")}, {TooFew}.")
            : pool.Length < sizes.Min
                ? (Cause.SmallPart, $"Its connected part of the network has {count}{ofArea}, {TooFew}.")
            : oneHop && pool.Length - left.Length < sizes.Placeable(pool.Length)
                ? (Cause.NoStar, $"No group{ofArea} was found for it with every member one hop from the query node.")
            : (Cause.LeftOver, $"It is left over when the {count}{ofArea} in its connected part form {Groups}.");
        omitted.AddRange(left.Select(node => (node, cause, reason)));
        if (cause == Cause.LeftOver)
            neededMax = Math.Max(neededMax, ((pool.Length - 1) / (pool.Length / sizes.Min)) + 1);
    }

    private string TooFew => $"and min_size is {sizes.Min:N0}";

    private string Groups =>
        sizes.Min == sizes.Max ? $"groups of {sizes.Min:N0}" : $"groups of {sizes.Min:N0} to {sizes.Max:N0}";

    private string Named(IEnumerable<int> nodes) =>
        $"{Wording.Count(nodes.Count(), "node")} "
        + $"({Wording.List(nodes.Order().Select(node => layout.Ids[node]), MostNamed)})";

    private string Phrase(Cause cause) =>
        cause switch
        {
            Cause.NoArea => $"the column {areas.Column} has no value",
            Cause.NoLink => "there is no link at all",
            Cause.SmallArea => $"the area has fewer than {sizes.Min:N0} nodes",
            Cause.SmallPart =>
                $"links join fewer than {sizes.Min:N0} nodes{(areas.Column is null ? "" : " of the area")}",
            Cause.LeftOver => $"{Groups} leave a remainder",
            _ => "too few neighbours are free, as this profile needs every member one hop from its query node",
        };

    private string Remedy(Cause cause) =>
        cause switch
        {
            Cause.NoArea => "Fill in the column, or remove by.",
            Cause.NoLink => $"{MoreLinks}.",
            Cause.SmallArea => "Lower min_size, or group by a column with larger areas.",
            Cause.SmallPart => $"{MoreLinks}, or lower min_size.",
            Cause.LeftOver when neededMax <= Limits.GroupSize => $"Raise max_size to {neededMax}, or lower min_size.",
            Cause.LeftOver => "Lower min_size.",
            _ => $"{MoreLinks}, lower min_size, or use another profile.",
        };

    private string MoreLinks => scenario.Network.Links is null ? "Raise network.range" : "Add links";
}
