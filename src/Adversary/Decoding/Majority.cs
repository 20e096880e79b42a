namespace Earshot.Adversary.Decoding;

/// <summary>
/// Decodes from several copies of one codeword that have different errors. Each symbol is decided by majority vote, and
/// a position at which no two copies agree is erased.
/// </summary>
internal static class Majority
{
    public static int[]? Decode(ErasureDecoder decoder, int[][] copies)
    {
        if (copies.Length < 2)
            return null;
        var (word, undecided) = (new int[decoder.Code.N], new List<int>());
        for (var i = 0; i < word.Length; i++)
        {
            (word[i], var votes) = copies.CountBy(copy => copy[i]).MaxBy(counters => counters.Value);
            if (votes == 1)
                undecided.Add(i);
        }

        return decoder.Decode(word, [.. undecided], word.Length);
    }
}
