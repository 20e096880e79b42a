namespace Earshot.Codes;

/// <summary>
/// Binary search for the least integer in a range that passes a test. The highest value must pass, and so must every
/// value above one that passes.
/// </summary>
internal static class Bisection
{
    public static int Least(int low, int high, Func<int, bool> passes)
    {
        if (passes(low))
        {
            return low;
        }

        while (high - low > 1)
        {
            int middle = low + (high - low) / 2;
            (low, high) = passes(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>
    /// Like <see cref="Least"/>, but it first probes upwards in doubling steps, which takes fewer tests when the answer
    /// is near <paramref name="low"/>.
    /// </summary>
    public static int LeastNear(int low, int high, Func<int, bool> passes)
    {
        for (int step = 1; step < high - low; low += step, step *= 2)
        {
            if (passes(low + step))
            {
                return Least(low, low + step, passes);
            }
        }

        return Least(low, high, passes);
    }
}
