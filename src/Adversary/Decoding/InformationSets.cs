using Earshot.Codes;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Information-set decoding around the code's own decoder. Each guess erases random positions, and lets the decoder
/// correct the errors that remain. Erasing n − l positions is Prange's algorithm. For a word just past the limit far
/// fewer erasures work better, because an erasure helps only if it hits an error.
/// </summary>
/// <param name="budget">Guesses for each word.</param>
internal sealed class InformationSets(ErasureDecoder decoder, int budget)
{
    // After this many times the expected number of guesses, the word most likely has more errors than supposed.
    private const double Persistence = 4;

    private readonly Dictionary<int, (int Erasures, double Chance)> plans = [];

    public long Work => decoder.Work;

    /// <summary>
    /// Searches for the codeword, first assuming few errors and then more. Two nodes' errors can fall on the same
    /// position, so a word may have fewer wrong symbols than the nodes added errors.
    /// </summary>
    public int[]? Decode(int[] word, int mostErrors, KeyedRandom random)
    {
        int[] positions = [.. Enumerable.Range(0, word.Length)];
        for (
            var (errors, left) = (decoder.Code.T + 1, budget);
            errors <= Math.Min(mostErrors, decoder.Checks) && left > 0;
            errors++
        )
        {
            var plan = PlanFor(errors);
            for (
                var guesses = errors == mostErrors ? left : Math.Min(left, Persistence / plan.Chance);
                guesses > 0;
                guesses--, left--
            )
            {
                for (var i = 0; i < plan.Erasures; i++)
                {
                    var other = i + random.Next(positions.Length - i);
                    (positions[i], positions[other]) = (positions[other], positions[i]);
                }

                if (decoder.Decode(word, positions.AsSpan(0, plan.Erasures), mostErrors) is { } codeword)
                    return codeword;
            }
        }

        return null;
    }

    /// <summary>Whether the whole budget would decode at least 1% of words with so many wrong symbols.</summary>
    public bool IsWorthTrying(bool[] wrong)
    {
        var errors = decoder.SkipFailures(wrong);
        return errors <= decoder.Code.T || (errors <= decoder.Checks && PlanFor(errors).Chance * budget >= 0.01);
    }

    private (int Erasures, double Chance) PlanFor(int errors) =>
        plans.TryGetValue(errors, out var plan)
            ? plan
            : plans[errors] = Enumerable
                .Range(1, decoder.Checks)
                .Select(erasures => (erasures, Chance(errors, erasures)))
                .MaxBy(option => option.Item2);

    /// <summary>
    /// The chance that random erasures cover so many of the errors that the decoder can correct the rest.
    /// </summary>
    private double Chance(int errors, int erasures)
    {
        var (n, chance) = (decoder.Code.N, 0.0);
        for (
            var covered = Math.Max(0, errors - ((decoder.Checks - erasures) / 2));
            covered <= Math.Min(errors, erasures);
            covered++
        )
        {
            chance += Math.Exp(
                decoder.LogChoose(errors, covered)
                    + decoder.LogChoose(n - errors, erasures - covered)
                    - decoder.LogChoose(n, erasures)
            );
        }

        return chance;
    }
}
