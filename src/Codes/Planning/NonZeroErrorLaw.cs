namespace Earshot.Codes;

/// <summary>
/// The counterpart of <see cref="DecodeLaw"/> for errors that always change their symbol. An error on a right symbol
/// makes it wrong, and an error on a wrong symbol makes it right with probability 1/(p − 1). So the number of wrong
/// symbols is a Markov chain, with one step for each node.
/// </summary>
internal static class NonZeroErrorLaw
{
    private const double Negligible = 1e-30;

    public static double Probability(int p, int n, int l, int lambda, int nodes)
    {
        var t = (n - l) / 2;
        if ((long)nodes * lambda <= t)
            return 1;
        var logs = new LogBinomials(n);
        var (chances, next) = (new double[n + 1], new double[n + 1]);
        var (decodes, cancel) = (chances[0] = 1, 1.0 / (p - 1));
        for (var node = 0; node < nodes && decodes > 0; node++)
        {
            Array.Clear(next);
            for (var wrong = 0; wrong <= n; wrong++)
            {
                if (chances[wrong] > Negligible)
                    Spread(wrong);
            }

            (chances, next) = (next, chances);
            decodes = chances.Take(t + 1).Sum();
        }

        return Math.Min(1, decodes);

        // Adds one node to a sum that has this many wrong symbols. The number of its errors that fall on wrong symbols
        // is hypergeometric, and the number of those that cancel the earlier error is binomial.
        void Spread(int wrong)
        {
            for (var again = Math.Max(0, lambda - (n - wrong)); again <= Math.Min(lambda, wrong); again++)
            {
                var logFall =
                    logs.Choose(wrong, again) + logs.Choose(n - wrong, lambda - again) - logs.Choose(n, lambda);
                var fall = chances[wrong] * Math.Exp(logFall);
                for (var cancelled = 0; cancelled <= again && fall > Negligible; cancelled++)
                {
                    var chance =
                        fall
                        * Math.Exp(logs.Choose(again, cancelled))
                        * Math.Pow(cancel, cancelled)
                        * Math.Pow(1 - cancel, again - cancelled);
                    next[wrong + lambda - again - cancelled] += chance;
                    if (chance < Negligible && cancelled > again * cancel)
                        break;
                }
            }
        }
    }
}
