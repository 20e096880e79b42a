namespace Earshot.Radio.Phy;

/// <summary>
/// Models the capture effect: whether a receiver still gets the radio frame that it is receiving while others overlap
/// it.
/// </summary>
internal interface ICapture
{
    /// <summary>The chance that a stretch of a radio frame is received without error.</summary>
    /// <param name="ratio">The radio frame's power divided by the total power of those that overlap it.</param>
    double Survival(double ratio, TimeSpan stretch);
}

/// <summary>A radio frame survives if it stays stronger than the interference by more than a threshold.</summary>
internal sealed class ThresholdCapture(double decibels) : ICapture
{
    private readonly double least = Math.Pow(10, decibels / 10);

    public double Survival(double ratio, TimeSpan stretch) => ratio > least ? 1 : 0;
}

/// <summary>
/// The bit errors of 802.15.4's spread O-QPSK at 2.4 GHz, with interference taken as noise: the formula of
/// IEEE 802.15.4-2006, annex E, which ns-3's lr-wpan module uses too.
/// </summary>
internal sealed class OqpskCapture : ICapture
{
    private const int Symbols = 16;
    private const double MicrosecondsPerBit = 4;

    // At this power ratio and above, less than one bit in 10^16 is wrong.
    private const double HarmlessRatio = 4;

    public double Survival(double ratio, TimeSpan stretch) =>
        ratio >= HarmlessRatio ? 1 : Math.Pow(1 - BitErrorRate(ratio), stretch.TotalMicroseconds / MicrosecondsPerBit);

    private static double BitErrorRate(double ratio)
    {
        var (sum, signedBinomial) = (0.0, (double)-Symbols);
        for (var k = 2; k <= Symbols; k++)
        {
            signedBinomial *= -(Symbols - k + 1.0) / k;
            sum += signedBinomial * Math.Exp(20 * ratio * ((1.0 / k) - 1));
        }

        return Math.Clamp(8.0 / 15 / Symbols * sum, 0, 0.5);
    }
}
