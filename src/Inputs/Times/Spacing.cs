using System.Globalization;
using Earshot.Inputs.Cells;

namespace Earshot.Inputs.Times;

/// <summary>How far apart a table's times are.</summary>
/// <param name="Step">
/// The median gap between consecutive times. Null if the times are plain numbers, which have no unit.
/// </param>
/// <param name="Breaks">How often the distance is at least twice the median.</param>
/// <param name="LongestAfter">The index of the time that the longest break follows.</param>
internal sealed record Spacing(TimeSpan? Step, int Breaks, int LongestAfter)
{
    /// <summary>Measures the spacing. Null if the times are neither dates nor numbers, or there are too few.</summary>
    /// <param name="times">The times, in ascending order.</param>
    public static Spacing? Of(IReadOnlyList<string> times)
    {
        IEnumerable<Func<string, long?>> clocks =
        [
            Moment.Compact,
            .. Enum.GetValues<DateOrder>()
                .Select(order =>
                    (Func<string, long?>)(text => Numeral.IsNumber(text) ? null : Moment.Ticks(text, order))
                ),
        ];
        var ticks = clocks
            .Select(clock => Steps(times, text => clock(text)))
            .FirstOrDefault(steps => steps is not null);
        if ((ticks ?? Steps(times, Number)) is not [_, ..] steps)
            return null;
        var usual = steps.Order().ElementAt((steps.Length - 1) / 2);
        return new(
            ticks is null ? null : TimeSpan.FromTicks((long)usual),
            steps.Count(step => step >= 2 * usual),
            Array.IndexOf(steps, steps.Max())
        );
    }

    // The number is halved so that the difference of two cannot overflow. Only the ratios of the gaps matter.
    private static decimal? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number / 2 : null;

    /// <summary>Null unless every time can be read, and each is later than the one before.</summary>
    private static double[]? Steps(IReadOnlyList<string> times, Func<string, decimal?> read)
    {
        var steps = new double[times.Count - 1];
        var earlier = read(times[0]);
        for (var index = 0; index < steps.Length; index++)
        {
            var later = read(times[index + 1]);
            if (later - earlier is not (> 0 and var step))
                return null;
            (steps[index], earlier) = ((double)step, later);
        }
        return steps;
    }
}
