using Earshot.Codes;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Paper;

/// <summary>
/// What the decode law implies for the mean squared error of the paper's toy data, miscorrections aside.
/// </summary>
internal static class ToyErrorLaw
{
    /// <summary>
    /// Only words with W > t wrong symbols are read naively, and then each message symbol is wrong with chance W/n.
    /// Two different uniform residues lie p(p + 1)/6 apart in mean square.
    /// </summary>
    public static double Mse(CodeSpec code, int nodes)
    {
        var (p, n, t) = (code.P, code.N, (code.N - code.L) / 2);
        if ((long)nodes * code.Lambda <= t)
            return 0;
        var wrong = n * (1 - Math.Pow(1 - ((double)code.Lambda / n), nodes)) * (1 - (1.0 / p));
        var corrected = (t * AtMost(t)) - Enumerable.Range(0, t).Sum(AtMost);
        return (wrong - corrected) / n * p * (p + 1.0) / 6;

        // The chance that W <= count equals the chance of decoding under a code that corrects exactly count errors.
        double AtMost(int count) => DecodeLaw.Probability(p, n, n - Math.Max(1, 2 * count), code.Lambda, nodes);
    }
}
