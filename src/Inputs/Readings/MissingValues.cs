using System.Globalization;
using Earshot.Inputs.Cells;

namespace Earshot.Inputs.Readings;

/// <summary>The cells that mean no reading: the usual ones, and those that the user lists.</summary>
internal sealed class MissingValues
{
    private readonly HashSet<string> words;
    private readonly List<double> numbers = [];

    public MissingValues(IEnumerable<string> listed)
    {
        words = new(listed.Select(word => word.Trim()), StringComparer.OrdinalIgnoreCase);
        foreach (var word in words)
        {
            if (
                double.TryParse(
                    word.Replace(',', '.'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var number
                )
            )
            {
                numbers.Add(number);
            }
        }
    }

    public bool Has(string cell) => Numeral.IsMissing(cell) || words.Contains(cell);

    /// <summary>
    /// Whether a number equals one of the user's markers. Comparing by value lets -999 match -999.0, and allows for the
    /// rounding of a marker that was stored as a 32-bit float.
    /// </summary>
    public bool Has(double reading)
    {
        foreach (var number in numbers)
        {
            if (
                reading == number
                || (float)number == reading
                || (Math.Abs(number) >= 1e20 && Math.Abs((reading / number) - 1) < 1e-3)
            )
            {
                return true;
            }
        }
        return false;
    }
}
