using Earshot.Codes;
using Earshot.Node.Formats;

namespace Earshot.Adversary.Decoding;

/// <summary>Finds the symbols of a message that do not fit the kind of data in it.</summary>
internal static class Outliers
{
    private const int RowsEitherSide = 3;
    private const double FarInDeviations = 8;

    /// <summary>Positions, the most suspicious first, and the message with the plain outliers interpolated.</summary>
    public static (int[] Suspects, int[] Repaired) Find(
        ReedSolomonCode code,
        FrameFormat? format,
        int[] message,
        int mostErrors
    ) =>
        format switch
        {
            SampleFormat => InAudio(code, message, mostErrors),
            FixedPointFormat table => InTable(table, message),

            // Uniform data has no outliers.
            _ => ([], message),
        };

    private static (int[], int[]) InAudio(ReedSolomonCode code, int[] message, int mostErrors)
    {
        // It looks for more clicks than there are errors, because some suspects will be false alarms and one missed
        // click spoils the whole interpolation.
        var most = Math.Max(code.N - code.L, mostErrors + (mostErrors / 3));
        var (suspects, repaired) = Clicks.Find(
            [.. message.Select(symbol => (double)code.Field.ToSigned(symbol))],
            most
        );
        return (suspects, [.. repaired.Select(sample => code.Field.FromSigned((long)Math.Round(sample)))]);
    }

    /// <summary>
    /// Compares each digit and count with its median over the nearby rows. Symbols after the last row are expected to
    /// be zero.
    /// </summary>
    private static (int[], int[]) InTable(FixedPointFormat table, int[] message)
    {
        var stride = table.SymbolsPerRow();
        var (expected, scores) = (
            new int[message.Length],
            Array.ConvertAll(message, symbol => (double)symbol * FarInDeviations)
        );
        for (var column = 0; column < stride; column++)
        {
            int[] places = [.. Enumerable.Range(0, table.Rows).Select(row => (row * stride) + column)];
            foreach (var (row, place) in places.Index())
            {
                expected[place] = Median(
                    places[Math.Max(0, row - RowsEitherSide)..Math.Min(places.Length, row + RowsEitherSide + 1)]
                        .Select(near => message[near])
                );
            }

            var deviation = 0.1 + Median(places.Select(place => Math.Abs(message[place] - expected[place])));
            foreach (var place in places)
                scores[place] = Math.Abs(message[place] - expected[place]) / deviation;
        }

        return (
            [.. Enumerable.Range(0, message.Length).OrderByDescending(place => scores[place])],
            [.. message.Select((symbol, place) => scores[place] >= FarInDeviations ? expected[place] : symbol)]
        );
    }

    private static int Median(IEnumerable<int> values)
    {
        int[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}
