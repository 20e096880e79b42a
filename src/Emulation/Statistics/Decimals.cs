using System.Globalization;
using System.Numerics;

namespace Earshot.Emulation.Statistics;

/// <summary>Treats doubles as the decimal numbers that users write and read.</summary>
internal static class Decimals
{
    /// <summary>
    /// Rounds to 15 significant digits. This removes the floating-point error that comes from multiplying by a decimal
    /// resolution.
    /// </summary>
    public static double Tidy(double value) =>
        double.IsInteger(value)
            ? value + 0
            : double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>
    /// The fewest whole steps that reach a threshold or, if strict, pass it. Dividing the doubles would not do: in
    /// binary, 0.3 / 0.1 is just below 3.
    /// </summary>
    public static BigInteger StepsToReach(double threshold, double step, bool strict)
    {
        var (top, bottom) = (Split(threshold), Split(step));
        var least = Math.Min(top.Exponent, bottom.Exponent);
        var (steps, rest) = BigInteger.DivRem(
            top.Digits * BigInteger.Pow(10, top.Exponent - least),
            bottom.Digits * BigInteger.Pow(10, bottom.Exponent - least)
        );

        // The division rounds towards zero, which for a negative threshold is upwards already.
        return rest > 0 || (rest.IsZero && strict) ? steps + 1 : steps;
    }

    /// <summary>The shortest decimal that reads as this double, as a whole number times a power of ten.</summary>
    private static (BigInteger Digits, int Exponent) Split(double value)
    {
        var parts = value.ToString(CultureInfo.InvariantCulture).Split('E');
        var decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        return (
            BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture),
            (parts is [_, var exponent] ? int.Parse(exponent, CultureInfo.InvariantCulture) : 0) - decimals
        );
    }
}
