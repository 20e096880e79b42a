using Earshot.Codes;

namespace Earshot.Emulation.Leaks;

/// <summary>
/// Turns combinations of words into sums of readings, row by row. A node can lack a reading in some rows, so the same
/// words can reveal different sums in different rows.
/// </summary>
internal static class RowPatterns
{
    /// <summary>
    /// Rows in which the same nodes lack a reading reveal the same sums. So this gives one entry for each such pattern,
    /// with the frames in which it occurs.
    /// </summary>
    public static IEnumerable<(HashSet<int> Frames, KnownSums Sums)> Of(
        PrimeField field,
        int first,
        int end,
        List<Combination<SentWords>> unmasked
    )
    {
        SentWords[] sources = [.. unmasked.SelectMany(sum => sum.Terms.Keys).Distinct()];
        var gapped = Array.FindAll(sources, words => words.Gaps.Length > 0);
        var rows = gapped.Length == 0 ? 1 : sources.Max(words => words.Readings);
        var patterns = new Dictionary<string, (HashSet<int> Frames, SentWords[] Lacking)>();
        for (var frame = first; frame < end; frame++)
        {
            for (var row = 0; row < rows; row++)
            {
                var key = string.Concat(gapped.Select(words => Lacks(words, frame, row) ? '-' : '+'));
                if (!patterns.TryGetValue(key, out var pattern))
                    patterns[key] = pattern = ([], [.. gapped.Where((_, i) => key[i] == '-')]);
                pattern.Frames.Add(frame);
            }
        }

        return patterns.Values.Select(pattern =>
            (pattern.Frames, new KnownSums(unmasked.Select(sum => OverNodes(field, sum, pattern.Lacking))))
        );
    }

    private static bool Lacks(SentWords words, int frame, int row) =>
        Array.BinarySearch(words.Gaps, ((frame - words.Id.First) * words.Readings) + row) >= 0;

    /// <summary>A node's reading is one unknown, whichever task or tree it went into.</summary>
    private static Combination<int> OverNodes(PrimeField field, Combination<SentWords> sum, SentWords[] lacking)
    {
        var overNodes = new Combination<int>(field);
        foreach (var words in sum.Terms.Keys.Except(lacking))
            overNodes.Add(words.Id.Node, sum[words]);
        return overNodes;
    }
}
