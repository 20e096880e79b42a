using System.Runtime.CompilerServices;

namespace Earshot.Acoustics;

/// <summary>Measures 10·log10(‖s‖² / ‖y−s‖²) over blocks of a reference s and its estimate y.</summary>
internal sealed class SnrMeter
{
    /// <summary>
    /// The cap on the SNR, which is about the precision of a float. A perfect estimate reports this value and not
    /// infinity.
    /// </summary>
    public const double LimitDb = 150;

    private double signal;
    private double error;

    /// <summary>Null while the reference has been silent, or once a sample was not a number.</summary>
    public double? Decibels => Ratio(signal, error);

    public static double? Ratio(double signalEnergy, double errorEnergy)
    {
        var decibels = 10 * Math.Log10(signalEnergy / errorEnergy);
        return signalEnergy == 0 || double.IsNaN(decibels) ? null : Math.Clamp(decibels, -LimitDb, LimitDb);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> reference, ReadOnlySpan<float> estimate)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(estimate.Length, reference.Length);
        var (signal, error) = (this.signal, this.error);
        for (var i = 0; i < reference.Length; i++)
        {
            double wanted = reference[i],
                difference = estimate[i] - wanted;
            signal += wanted * wanted;
            error += difference * difference;
        }

        (this.signal, this.error) = (signal, error);
    }
}
