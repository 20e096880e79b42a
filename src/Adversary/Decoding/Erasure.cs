using Earshot.Codes;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Decodes a word past the limit by marking suspect positions as erasures. Correcting an error at a known position
/// takes one parity symbol, while one at an unknown position takes two.
/// </summary>
internal static class Erasure
{
    private const int GuessesInParity = 1000;
    private const int MostGuessedPositions = 3;

    /// <param name="suspects">Positions in the message, the most suspicious first.</param>
    public static int[]? Decode(ErasureDecoder decoder, int[] word, int[] suspects, int mostErrors)
    {
        var most = Math.Min(suspects.Length, decoder.Checks);
        for (var count = 1; count <= most; count++)
        {
            if (decoder.Decode(word, suspects.AsSpan(0, count), mostErrors) is { } codeword)
                return codeword;
        }

        // Errors in the parity leave no mark on the signal, so their places can only be guessed.
        var random = new KeyedRandom(0, Purpose.Attack);
        var (erasures, longest) = (new int[most + MostGuessedPositions], Math.Min(most, mostErrors));
        for (var guess = 0; guess < GuessesInParity && most > 0; guess++)
        {
            var count = longest - random.Next(1 + (longest / 3));
            Array.Copy(suspects, erasures, count);
            for (var extra = random.Next(MostGuessedPositions); extra >= 0; extra--)
            {
                erasures[count] = decoder.Code.L + random.Next(decoder.Checks);
                count += Array.IndexOf(erasures, erasures[count]) == count ? 1 : 0;
            }

            if (decoder.Decode(word, erasures.AsSpan(0, count), mostErrors) is { } codeword)
                return codeword;
        }

        return null;
    }
}
