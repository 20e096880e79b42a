namespace Earshot.Emulation.Scenarios;

/// <summary>
/// A whole number that a node works out from one reading and adds to the sum. A reading is measured in steps of its
/// column's resolution, counted from the column's lowest possible reading.
/// </summary>
/// <param name="Power">The power that the steps are raised to. With 0, every reading adds 1.</param>
/// <param name="Threshold">If it is given, a reading below it adds nothing.</param>
/// <param name="Strict">Whether a reading that equals the threshold adds nothing too.</param>
internal readonly record struct Summand(int Power, double? Threshold = null, bool Strict = false)
{
    public static Summand One => new(0);

    public static Summand Steps => new(1);

    public static Summand SquaredSteps => new(2);

    public static Summand OneIfAtLeast(double threshold) => new(0, threshold);

    public static Summand OneIfAbove(double threshold) => new(0, threshold, Strict: true);
}
