using Earshot.Codes;

namespace Earshot.Emulation.Leaks;

/// <summary>The sums of readings that the attackers have in some rows of a run.</summary>
/// <param name="Rows">Counted from the start of the run. A frame without gaps counts as a single row.</param>
/// <param name="CompromisedMembers">For each node in the sums, how many of its mask partners are compromised.</param>
internal sealed record RowPattern(
    List<(int Frame, long Row)> Rows,
    List<Combination<int>> Sums,
    IReadOnlyDictionary<int, int> CompromisedMembers
);

/// <summary>
/// Turns combinations of words into sums of readings, row by row. A node can lack a reading in some rows, so the same
/// words can reveal different sums in different rows.
/// </summary>
internal sealed class RowPatterns(PrimeField field, IReadOnlySet<int> compromised, int? rowsUntilRepeat)
{
    /// <summary>Rows that reveal the same sums share a pattern. Rows that reveal nothing have none.</summary>
    public IEnumerable<RowPattern> In(CoalitionView view)
    {
        var patterns = view.FrameRanges()
            .SelectMany(range => Of(range.First, range.End, range.Unmasked))
            .Where(pattern => pattern.Sums.Count > 0);
        return rowsUntilRepeat is { } period ? AcrossRepeats([.. patterns], period) : patterns;
    }

    private static bool Lacks(SentWords words, int frame, int row) =>
        Array.BinarySearch(words.Gaps, ((frame - words.Id.First) * words.Readings) + row) >= 0;

    /// <summary>
    /// A table that is played several times gives the same readings again in later rows. The sums of all those rows are
    /// about the same unknowns, so they are put together.
    /// </summary>
    private static IEnumerable<RowPattern> AcrossRepeats(RowPattern[] patterns, int period) =>
        from use in patterns.SelectMany((pattern, index) => pattern.Rows.Select(row => (Row: row, Pattern: index)))
        group use by use.Row.Row % period into plays
        group plays by string.Join(' ', plays.Select(play => play.Pattern).Distinct()) into alike
        let parts = alike.First().Select(play => patterns[play.Pattern]).Distinct().ToList()
        select new RowPattern(
            [.. alike.SelectMany(plays => plays).Select(play => play.Row)],
            [.. parts.SelectMany(part => part.Sums)],
            MostOfEach(parts.SelectMany(part => part.CompromisedMembers).Select(count => (count.Key, count.Value)))
        );

    private static Dictionary<int, int> MostOfEach(IEnumerable<(int Node, int Count)> counts) =>
        counts.AggregateBy(count => count.Node, 0, (most, count) => Math.Max(most, count.Count)).ToDictionary();

    private List<RowPattern> Of(int first, int end, List<Combination<SentWords>> unmasked)
    {
        SentWords[] sources = [.. unmasked.SelectMany(sum => sum.Terms.Keys).Distinct()];
        if (sources.Length == 0)
            return [];
        var gapped = Array.FindAll(sources, words => words.Gaps.Length > 0);
        var rows = gapped.Length == 0 && rowsUntilRepeat is null ? 1 : sources.Max(words => words.Readings);
        var partners = MostOfEach(
            sources.Select(words => (words.Id.Node, words.Masks.Count(mask => compromised.Contains(mask.Partner))))
        );
        var patterns = new Dictionary<string, RowPattern>();
        for (var frame = first; frame < end; frame++)
        {
            for (var row = 0; row < rows; row++)
            {
                var key = string.Concat(gapped.Select(words => Lacks(words, frame, row) ? '-' : '+'));
                if (!patterns.TryGetValue(key, out var pattern))
                {
                    SentWords[] lacking = [.. gapped.Where((_, i) => key[i] == '-')];
                    var sums = unmasked.Select(sum => OverNodes(sum, lacking)).Where(sum => sum.Terms.Count > 0);
                    patterns[key] = pattern = new RowPattern([], [.. sums], partners);
                }

                pattern.Rows.Add((frame, ((long)frame * rows) + row));
            }
        }

        return [.. patterns.Values];
    }

    /// <summary>A node's reading is one unknown, whichever task or tree it went into.</summary>
    private Combination<int> OverNodes(Combination<SentWords> sum, SentWords[] lacking)
    {
        var overNodes = new Combination<int>(field);
        foreach (var words in sum.Terms.Keys.Except(lacking))
            overNodes.Add(words.Id.Node, sum[words]);
        return overNodes;
    }
}
