using Earshot.Node.Formats;

namespace Earshot.Emulation.Leaks;

/// <summary>
/// A node that masked two of its words alike. The difference of those words is then unmasked, so the rest of the leak
/// check, which takes every frame's masks to be fresh, does not hold.
/// </summary>
internal sealed record MaskReuse(int Node, int Frame, int LaterFrame)
{
    private const double ChanceOfAFalseAlarm = 1e-9;

    /// <summary>The first node that repeated its masks more often than chance explains. Null if none did.</summary>
    public static MaskReuse? Among(IEnumerable<SentWords> sent, WordCode code)
    {
        var possibleMasks = Math.Min(Math.Pow(code.Field.Prime, code.N), Math.Pow(2, 64));
        return sent.GroupBy(words => words.Id.Node)
            .OrderBy(node => node.Key)
            .Select(node => Of(node, possibleMasks))
            .FirstOrDefault(reuse => reuse is not null);
    }

    private static MaskReuse? Of(IGrouping<int, SentWords> node, double possibleMasks)
    {
        // A frame that is asked for twice on one tree gets the same word twice, which shows nothing new.
        var masks = node.SelectMany(words =>
                words.MaskPrints.Select(
                    (print, i) => (words.Id.Task, words.Id.Epoch, Frame: words.Id.First + i, Print: print)
                )
            )
            .Distinct();
        var (firstUse, repeats, first) = (new Dictionary<ulong, int>(), 0, default(MaskReuse));
        foreach (var (_, _, frame, print) in masks.Where(mask => !firstUse.TryAdd(mask.Print, mask.Frame)))
            (first, repeats) = (first ?? new MaskReuse(node.Key, firstUse[print], frame), repeats + 1);

        // Short words can get equal masks by chance. This is Chernoff's bound on the chance of so many repeats.
        var expected = Math.Pow(firstUse.Count + repeats, 2) / 2 / possibleMasks;
        var logChance = repeats - expected - (repeats * Math.Log(repeats / expected));
        return repeats > expected && logChance < Math.Log(ChanceOfAFalseAlarm) ? first : null;
    }
}
