namespace Earshot.Inputs.Text;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Suggestion
{
    /// <summary>
    /// The known name with the smallest edit distance, or null if none is close. A tie goes to the first.
    /// </summary>
    public static string? For(string given, IEnumerable<string> known)
    {
        const int LongestCompared = 100;
        if (given.Length > LongestCompared)
            return null;
        var wanted = given.ToLowerInvariant();
        var (best, fewestEdits) = ((string?)null, Math.Clamp((given.Length + 1) / 3, 1, 3) + 1);
        foreach (var name in known.Where(name => Math.Abs(name.Length - given.Length) < fewestEdits))
        {
            var edits = Edits(wanted, name.ToLowerInvariant());
            if (edits < fewestEdits && edits < Math.Max(given.Length, name.Length))
                (best, fewestEdits) = (name, edits);
        }
        return best;
    }

    /// <summary>
    /// A sentence of advice that suggests the closest known name or, if none is close, lists the choices.
    /// </summary>
    public static string Remedy(string given, IReadOnlyCollection<string> known)
    {
        const int MostListed = 30;
        if (For(given, known) is { } near)
            return $"Did you mean {Wording.Quote(near)}?";
        var rest = known.Count > MostListed ? " and so on" : "";
        return $"Use one of: {string.Join(", ", known.Take(MostListed))}{rest}.";
    }

    // The edit distance. Swapping two adjacent letters counts as one edit, since it is a single typing mistake.
    private static int Edits(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
