namespace Earshot.Adversary.Attacks;

/// <summary>The attack of repeat: copies of one codeword with different errors outvote them.</summary>
internal static class Majority
{
    public static int[]? Decode(Trials trials, int[][] copies)
    {
        if (copies.Length < 2)
            return null;
        var (word, undecided) = (new int[trials.Code.N], new List<int>());
        for (var i = 0; i < word.Length; i++)
        {
            (word[i], var votes) = copies.CountBy(copy => copy[i]).MaxBy(tally => tally.Value);
            if (votes == 1)
                undecided.Add(i);
        }

        return trials.Decode(word, [.. undecided], word.Length);
    }
}
