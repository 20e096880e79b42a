namespace Earshot.Node.Formats;

/// <summary>
/// One whole number that a node adds for each row of a table. If its reading in the column is at least
/// <see cref="From"/>, that is the reading's steps above the column's lowest, raised to <see cref="Power"/>. Otherwise,
/// or with no reading, it is 0. A power of 0 thus counts readings, 1 sums them, and 2 sums their squares.
/// </summary>
/// <param name="From">A multiple of the column's resolution.</param>
/// <param name="Digits">How many symbols the number is split into, so that their sums stay below the prime.</param>
internal readonly record struct Tally(int Column, int Power, long From, int Digits, long Radix);

/// <summary>
/// The symbols of one row in a task with statistics: the digits of each <see cref="Tally"/>, one after another. The
/// first tally is the sum of the task's own column and the last is its count, just as in a row without statistics.
/// </summary>
/// <param name="Scales">The scale of each column that a node reads. The task's own column comes first.</param>
internal sealed record Tallies(Scale[] Scales, Tally[] All)
{
    public int Symbols { get; } = All?.Sum(tally => tally.Digits) ?? 0;

    public static Int128 Raise(long steps, int power)
    {
        var result = Int128.One;
        for (var i = 0; i < power; i++)
            result *= steps;
        return result;
    }

    /// <summary>Writes a row's symbols, which must be zero beforehand, from its reading in each column.</summary>
    /// <param name="room">The factor that leaves room for dither below each digit.</param>
    public void Write(ReadOnlySpan<double> readings, int room, Span<int> symbols)
    {
        var (at, column, units) = (0, -1, default(long?));
        foreach (var tally in All)
        {
            if (tally.Column != column)
            {
                column = tally.Column;
                units = double.IsNaN(readings[column]) ? null : Scales[column].ToUnits(readings[column]);
            }

            if (units >= tally.From)
            {
                var rest = Raise(units.Value - Scales[column].Min, tally.Power);
                for (var digit = 0; digit < tally.Digits - 1; digit++)
                {
                    (rest, var low) = Int128.DivRem(rest, tally.Radix);
                    symbols[at + digit] = (int)low * room;
                }

                symbols[at + tally.Digits - 1] = (int)rest * room;
            }

            at += tally.Digits;
        }
    }

    /// <summary>Reads the total of each tally from the summed symbols of a row.</summary>
    public void Read(ReadOnlySpan<int> symbols, int room, Span<Int128> totals)
    {
        for (var (i, at) = (0, 0); i < All.Length; at += All[i++].Digits)
        {
            totals[i] = 0;
            for (var digit = All[i].Digits - 1; digit >= 0; digit--)
                totals[i] = (totals[i] * All[i].Radix) + (symbols[at + digit] / room);
        }
    }

    /// <summary>
    /// Whether a row's totals pass some tests that honest totals always pass. Each must be in range, a higher threshold
    /// cannot be reached by more readings than a lower one, and a sum of squares must suit its sum.
    /// </summary>
    /// <param name="counts">How many readings each column is known to have in this row.</param>
    public bool ArePossible(ReadOnlySpan<Int128> totals, ReadOnlySpan<int> counts)
    {
        for (var i = 0; i < All.Length; i++)
        {
            var (tally, scale) = (All[i], Scales[All[i].Column]);
            var most = tally.From > scale.Max ? 0 : counts[tally.Column] * Raise(scale.Max - scale.Min, tally.Power);
            if (totals[i] < 0 || totals[i] > most || (tally.Power == 0 && tally.From <= scale.Min && totals[i] != most))
                return false;
        }

        for (var i = 0; i < All.Length; i++)
        {
            for (var j = 0; j < All.Length; j++)
            {
                if (All[i].Column == All[j].Column && !Suit(All[i], totals[i], All[j], totals[j], counts))
                    return false;
            }
        }

        return true;
    }

    private bool Suit(Tally one, Int128 total, Tally other, Int128 otherTotal, ReadOnlySpan<int> counts)
    {
        if (one.Power == other.Power)
            return one.From >= other.From || total >= otherTotal;
        if (one.Power != 1 || other.Power != 2 || one.From != other.From)
            return true;

        // The squares are least when all readings are equal, and greatest when each is at an end of the scale.
        var scale = Scales[one.Column];
        return total * total <= counts[one.Column] * otherTotal && otherTotal <= total * (scale.Max - scale.Min);
    }
}
