using Earshot.Codes;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Decodes a word past the limit by using what is known of its message. It runs a <see cref="ShortMessageSearch"/> for
/// each <see cref="MessagePrior"/>, and shares a budget of guesses among them. Searches that need the fewest clean
/// (error-free) positions are likeliest to succeed, and go first.
/// </summary>
/// <param name="budget">Guesses for each word. A guess in a large lattice counts as several.</param>
internal sealed class LatticeDecoder(NetworkPolicy policy, int budget)
{
    /// <summary>
    /// The most symbols that a prior may take as small, which is the lattice's dimension. The time for one guess grows
    /// with about the fourth power of it.
    /// </summary>
    public const int MostDimensions = 48;

    /// <summary>The most entries of a generator matrix.</summary>
    public const int MostEntries = 1 << 16;

    private const int WorkPerGuess = 10_000;

    // After this many times the expected number of guesses, the prior is most likely wrong.
    private const double Persistence = 30;

    // A plan is hopeless if its chance of drawing only clean positions, over the whole budget, is below this. Such a
    // plan gets only this share of what is left of the budget.
    private const double Hopeless = 0.01;

    // A guess tries several last positions, so it often succeeds even if its congruences give this many bits less than
    // the prior needs.
    private const double BitsToChance = 4;

    private int[][]? generator;

    /// <summary>About how many multiplications have been made.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Which symbols of the next word are wrong, if the grader has said so; see
    /// <c>IWordAttack.IsWorthTrying</c>.
    /// </summary>
    public bool[]? Wrong { get; set; }

    public int[]? Decode(int[] word, IEnumerable<MessagePrior> priors, int errors, KeyedRandom random)
    {
        var plans = priors
            .Where(prior => prior.Small.Length <= MostDimensions)
            .SelectMany(prior => Plans(prior, errors))
            .OrderByDescending(plan => plan.Chance)
            .ToList();
        var left = (double)budget * WorkPerGuess;
        foreach (var (i, plan) in plans.Index())
        {
            var share =
                IsHopeless(plan) ? Hopeless
                : i + 1 < plans.Count && !IsHopeless(plans[i + 1]) ? 0.5
                : 1;
            var search = new ShortMessageSearch(policy, generator ??= Generator(), plan.Prior, word, Wrong);
            int[]? codeword = null;
            var spent = 0L;
            for (var guesses = 0; codeword is null && spent < share * left && guesses * plan.Chance < Persistence;)
            {
                codeword = search.Guess(plan.Congruences, plan.Tries, ref random);
                spent = Math.Max(search.Work + search.Spared, (long)++guesses * WorkPerGuess);
            }

            (left, Work) = (left - spent, Work + search.Work);
            if (codeword is not null || left <= 0 || IsHopeless(plan))
            {
                return codeword;
            }
        }

        return null;
    }

    private bool IsHopeless(Plan plan) => plan.Chance * budget < Hopeless;

    /// <summary>
    /// Plans searches for a prior, with a few different numbers of congruences. Each congruence gives log₂ p bits about
    /// the message. The nearest-plane algorithm needs enough bits to cover five standard deviations of each small
    /// symbol, and more in a large lattice, whose basis LLL leaves less orthogonal.
    /// </summary>
    private IEnumerable<Plan> Plans(MessagePrior prior, int errors)
    {
        var (code, small) = (policy.Code, prior.Small);
        var bits = small.Sum(symbol => Math.Log2(5 * prior.Spreads[symbol])) + (0.02 * small.Length * small.Length);
        var clean = Math.Pow(1 - (1.0 / code.N), errors);

        // In a small lattice, trying one more last position costs little compared with the rest of a guess, so all are
        // tried.
        var tries = small.Length <= 4 ? code.N : (int)Math.Min(code.N, Math.Ceiling(2 / clean));
        return new[] { bits - BitsToChance, bits, 1.25 * bits }
            .Select(needed =>
                Math.Max(1, Math.Min(small.Length, (int)Math.Ceiling(needed / Math.Log2(code.Field.Prime))))
            )
            .Distinct()
            .Select(congruences => new Plan(
                prior,
                congruences,
                tries,
                Math.Pow(1 - ((prior.Uniform.Length + congruences - 1.0) / code.N), errors)
            ));
    }

    private int[][] Generator() =>
        [
            .. Enumerable
                .Range(0, policy.Code.L)
                .Select(symbol => ShortMessageSearch.Encode(policy, [.. new int[symbol], 1])),
        ];

    /// <param name="Chance">The chance that all positions of a guess, except the last, are clean.</param>
    private sealed record Plan(MessagePrior Prior, int Congruences, int Tries, double Chance);
}
