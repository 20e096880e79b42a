using Earshot.Codes;

namespace Earshot.Emulation.Leaks;

/// <summary>
/// Describes each word that an honest node sent to a compromised one as a linear combination of unknowns. The unknowns
/// are honest nodes' readings, and the masks whose keys no compromised node holds. What the compromised nodes added
/// themselves is left out, because they can subtract it.
/// </summary>
internal sealed class CoalitionView
{
    private readonly List<ReceivedWords> received = [];

    /// <param name="isSecret">Whether only honest nodes hold a mask's key.</param>
    public CoalitionView(
        PrimeField field,
        IReadOnlyList<SentWords> sent,
        IReadOnlySet<int> compromised,
        Func<MaskTerm, bool> isSecret
    )
    {
        // A node that was compromised during the run has records from when it was honest. They are skipped, as the
        // attackers know all that it sent.
        var byId = sent.Where(words => !compromised.Contains(words.Id.Node))
            .DistinctBy(words => words.Id)
            .ToDictionary(words => words.Id);
        foreach (var top in byId.Values.Where(words => compromised.Contains(words.To)).OrderBy(words => words.Id.First))
        {
            var (masks, sources) = (new Combination<ulong>(field), new Combination<SentWords>(field));
            for (var pending = new Stack<SentWords>([top]); pending.TryPop(out var words);)
            {
                if (words.Readings > 0)
                    sources.Add(words, 1);
                foreach (var mask in words.Masks.Where(isSecret))
                    masks.Add(mask.Key, mask.Adds ? 1 : field.Prime - 1);
                foreach (var child in words.Added.Where(child => !compromised.Contains(child.Node)))
                {
                    if (byId.TryGetValue(child, out var below))
                        pending.Push(below);
                    else
                        HasGaps = true;
                }
            }

            received.Add(new ReceivedWords(top.Id.First, top.Id.First + top.Id.Count, masks, sources));
        }
    }

    /// <summary>Whether a node added the words of an honest child for which there is no record.</summary>
    public bool HasGaps { get; }

    /// <summary>
    /// Splits the frames into ranges that the same batches cover. For each range, it gives a basis of the combinations
    /// of words in which every mask cancels. Masks are uniform and fresh in each frame, so the attackers can learn
    /// nothing else about the readings.
    /// </summary>
    public IEnumerable<(int First, int End, List<Combination<SentWords>> Unmasked)> FrameRanges()
    {
        int[] edges = [.. received.SelectMany(words => new[] { words.First, words.End }).Distinct().Order()];
        var (open, next) = (new List<ReceivedWords>(), 0);
        foreach (var (first, end) in edges.Zip(edges.Skip(1)))
        {
            open.RemoveAll(words => words.End <= first);
            for (; next < received.Count && received[next].First <= first; next++)
                open.Add(received[next]);
            yield return (first, end, WithoutMasks(open));
        }
    }

    private static List<Combination<SentWords>> WithoutMasks(List<ReceivedWords> open)
    {
        var pivots = new List<(ulong Mask, Combination<ulong> Masks, Combination<SentWords> Sources)>();
        var unmasked = new List<Combination<SentWords>>();
        foreach (var words in open)
        {
            var (masks, sources) = (words.Masks.Copy(), words.Sources.Copy());
            foreach (var pivot in pivots.Where(pivot => masks[pivot.Mask] != 0))
            {
                var factor = masks.FactorToCancel(pivot.Mask, pivot.Masks);
                masks.Add(pivot.Masks, factor);
                sources.Add(pivot.Sources, factor);
            }

            if (masks.Terms.Count > 0)
                pivots.Add((masks.Terms.Keys.First(), masks, sources));
            else if (sources.Terms.Count > 0)
                unmasked.Add(sources);
        }

        return unmasked;
    }

    private sealed record ReceivedWords(int First, int End, Combination<ulong> Masks, Combination<SentWords> Sources);
}
