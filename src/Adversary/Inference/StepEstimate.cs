namespace Earshot.Adversary.Inference;

/// <summary>
/// Estimates the gap between two slowly changing series, given one series that switches between them. It picks the gap
/// whose removal leaves the smallest second differences nearby, so a linear trend that both share does not bias it.
/// </summary>
internal static class StepEstimate
{
    private const int Reach = 2;

    /// <summary>The first series less the second at one place. NaN unless a switch is next to that place.</summary>
    /// <param name="values">NaN where there is none.</param>
    public static double At(int place, double[] values, Func<int, bool> isFirst)
    {
        var (fit, norm) = (0.0, 0.0);
        for (var at = Math.Max(1, place - Reach); at <= Math.Min(values.Length - 2, place + Reach); at++)
        {
            var curvature = values[at - 1] - (2 * values[at]) + values[at + 1];
            if (double.IsNaN(curvature))
                continue;
            var weight = Reach + 1 - Math.Abs(at - place);
            fit += weight * curvature * Switch(at);
            norm += weight * Switch(at) * Switch(at);
        }

        return norm > 0 && Switch(place) != 0 ? fit / norm : double.NaN;

        int Switch(int at) => Side(Math.Max(0, at - 1)) - (2 * Side(at)) + Side(at + 1);

        int Side(int at) => isFirst(at) ? 1 : 0;
    }
}
