using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Layouts;

/// <summary>Measured links: for each sender and receiver, the share of packets that arrive.</summary>
/// <param name="Ids">The nodes that the file names, in its order.</param>
/// <param name="Links">In file order, without those from a node to itself.</param>
internal sealed record LinkTable(
    IReadOnlyList<string> Ids,
    IReadOnlyList<(string Sender, string Receiver, double Delivery)> Links,
    TableDescription Description
)
{
    private const int MostNamed = 20;

    /// <summary>
    /// A warning about ids that differ only in letter case or leading zeros, or null if there are none. With no layout
    /// to check the ids against, each spelling becomes a separate node.
    /// </summary>
    public string? IdWarning() =>
        Ids.GroupBy(id => id.TrimStart('0'), StringComparer.OrdinalIgnoreCase)
            .Where(alike => alike.Count() > 1)
            .SelectMany(alike => alike.Select(Wording.Quote))
            .ToList()
            is [_, ..] ids
            ? $"{Description.Path}: Read as separate nodes, though they differ only in letter case or leading zeros: "
                + $"{Wording.List(ids, MostNamed)}. Spell each id one way, or list the nodes in network.positions."
            : null;
}

/// <summary>Collects links from a table's cells.</summary>
/// <param name="series">
/// Whether a link may have many rows, one for each measurement. Its delivery ratio is then their mean.
/// </param>
internal sealed class LinkList(TableFile table, IReadOnlyCollection<int> rateColumns, bool series)
{
    private readonly NumberReader numbers = table.Numbers(rateColumns);
    private readonly OrderedDictionary<string, string> ids = [];
    private readonly OrderedDictionary<(string From, string To), (double Sum, int Count, int Line)> links = [];
    private readonly RowNotice repeats = new();
    private double bestByHeading;

    /// <summary>
    /// Records that the node exists. Returns the stored copy of its id, so that all of its links share one string.
    /// </summary>
    public string Node(string id, int line)
    {
        if (ids.TryAdd(id, id) && ids.Count > Limits.Nodes)
        {
            throw table.Error(line, $"The file has more than {Limits.Nodes:N0} nodes.", "Use part of the network.");
        }
        return ids[id];
    }

    public void Add(string sender, string receiver, string cell, bool inPercent, int line)
    {
        var share = numbers.Read(cell.TrimEnd('%').TrimEnd(), line) / (inPercent || cell.EndsWith('%') ? 100 : 1);
        if (share is not (>= 0 and <= 1 and var delivery))
        {
            throw table.Error(
                line,
                $"{Wording.Quote(cell)} is not a probability.",
                "Write a number from 0 to 1, or a percentage with its % sign."
            );
        }

        bestByHeading = inPercent && !cell.EndsWith('%') ? Math.Max(bestByHeading, delivery) : bestByHeading;
        var link = (Node(sender, line), Node(receiver, line));
        if (sender == receiver)
        {
            return;
        }
        if (!links.TryGetValue(link, out var earlier) || series)
        {
            links[link] = (earlier.Sum + delivery, earlier.Count + 1, line);
        }
        else if (earlier.Sum == delivery)
        {
            repeats.Add(line);
        }
        else
        {
            throw table.Error(
                line,
                $"The link from {Wording.Quote(sender)} to {Wording.Quote(receiver)} "
                    + $"has another probability on line {earlier.Line}.",
                "Remove one of the two rows, or add a column headed time to take their mean."
            );
        }

        if (links.Count > Limits.Links)
        {
            throw table.Error(
                line,
                $"The file has more than {Limits.Links:N0} links.",
                "Leave out those that deliver nothing."
            );
        }
    }

    public LinkTable Finish()
    {
        if (links.Count == 0)
        {
            throw table.Error(
                null,
                "The file holds no links.",
                "Write a row of sender, receiver and probability for each."
            );
        }
        // The heading says percent, but no value is over 1, so they are probably fractions. A workbook's cell that
        // shows 95% holds 0.95, for example.
        if (bestByHeading is > 0 and <= 0.01)
        {
            table.Notice(
                table.Header?.Line,
                "Read as percentages, though none is over 1. If they are shares, remove the heading's % sign."
            );
        }

        repeats.Report(table, "This repeats an earlier link, so it counts once");
        if (series)
        {
            NoteSparse();
        }
        return new(
            [.. ids.Keys],
            [.. links.Select(link => (link.Key.From, link.Key.To, link.Value.Sum / link.Value.Count))],
            table.Describe()
        );
    }

    // Warns of links with far fewer rows than their sender's other links. Some traces write no row for a round in which
    // nothing arrived, which makes such a link's mean too high.
    private void NoteSparse()
    {
        var rounds = links
            .AggregateBy(link => link.Key.From, 0, (most, link) => Math.Max(most, link.Value.Count))
            .ToDictionary();
        var sparse = new RowNotice();
        foreach (
            var (_, measured) in links.Where(link =>
                link.Value.Sum > 0 && 2 * link.Value.Count <= rounds[link.Key.From]
            )
        )
        {
            sparse.Add(measured.Line);
        }
        sparse.Report(
            table,
            "This link has at most half as many rows as another from its sender. "
                + "Its mean is too high if the rows in which nothing arrived are missing"
        );
    }
}
