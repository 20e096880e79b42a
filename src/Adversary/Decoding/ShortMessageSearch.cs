using System.Runtime.CompilerServices;
using Earshot.Codes;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Searches one word for a message that fits a <see cref="MessagePrior"/>. Each clean (error-free) position of the word
/// gives a linear congruence on the message.
/// <para>
/// A guess draws random positions and hopes that they are clean. It uses one for each uniform symbol, to eliminate that
/// symbol, and then just enough more for a <see cref="CongruenceLattice"/> to have only one short solution. Changing
/// the last position is cheap, so each guess tries several.
/// </para>
/// </summary>
internal sealed class ShortMessageSearch
{
    private const double MostChanceOfAFluke = 1e-4;

    private readonly NetworkPolicy policy;
    private readonly PrimeField field;
    private readonly MessagePrior prior;
    private readonly int[] unknown;
    private readonly int uniform;
    private readonly int small;

    // One equation for each useful position of the word: the coefficients of the unknown symbols, followed by the value
    // that they should add up to.
    private readonly Equation[] equations;
    private readonly Equation[] working;
    private readonly Lazy<(CongruenceLattice Whole, CongruenceLattice Shared, CongruenceLattice Trial)> lattices;
    private readonly int[] solution;
    private long work;
    private long candidates;

    /// <param name="generator">The codeword of each message that has a single 1.</param>
    /// <param name="wrong">From a grader, where the word is wrong. It only skips guesses that must fail.</param>
    public ShortMessageSearch(NetworkPolicy policy, int[][] generator, MessagePrior prior, int[] word, bool[]? wrong)
    {
        var symbols = prior.Small;
        (this.policy, field, this.prior, unknown) = (policy, policy.Code.Field, prior, [.. prior.Uniform, .. symbols]);
        (uniform, small, solution) = (unknown.Length - symbols.Length, symbols.Length, new int[symbols.Length]);

        var centre = Encode(policy, prior.Centre);
        equations =
        [
            .. Enumerable
                .Range(0, word.Length)
                .Select(at => new Equation(
                    [.. unknown.Select(symbol => generator[symbol][at]), field.Subtract(word[at], centre[at])],
                    IsWitness: policy.Scheme.Coding.Mixes || at >= policy.Code.L,
                    MustFail: wrong?[at] == true
                ))
                .Where(equation => equation.IsWitness || equation.Terms.AsSpan(..^1).ContainsAnyExcept(0)),
        ];
        working = Array.ConvertAll(equations, equation => equation with { Terms = [.. equation.Terms] });
        lattices = new(() => (NewLattice(), NewLattice(), NewLattice()));

        CongruenceLattice NewLattice() =>
            new(
                field,
                Array.ConvertAll(symbols, symbol => prior.Spreads[symbol]),
                Array.ConvertAll(symbols, symbol => Array.IndexOf(symbols, prior.Follows[symbol]))
            );
    }

    /// <summary>About how many multiplications have been made.</summary>
    public long Work => work + (lattices.IsValueCreated ? lattices.Value.Shared.Work + lattices.Value.Trial.Work : 0);

    /// <summary>About how many more the guesses that were skipped would have taken.</summary>
    public long Spared { get; private set; }

    public static int[] Encode(NetworkPolicy policy, int[] message)
    {
        var word = new int[policy.Code.N];
        message.CopyTo(word, 0);
        policy.Code.Encode(word);
        return word;
    }

    /// <summary>The codeword, if the positions drawn were clean and the prior was right.</summary>
    /// <param name="congruences">How many positions to take besides those for the uniform symbols.</param>
    /// <param name="tries">How many positions to try as the last.</param>
    public int[]? Guess(int congruences, int tries, ref KeyedRandom random)
    {
        if (!TryShuffle(uniform + congruences - 1, ref random))
        {
            Spared += 4L * (congruences - 1) * small * small * small;
            return null;
        }

        if (!TryEliminate())
            return null;

        var (whole, shared, trial) = lattices.Value;
        shared.CopyFrom(whole);
        var next = uniform;
        for (var taken = 1; taken < congruences && next < working.Length; next++)
        {
            if (TryConstrain(shared, next))
            {
                shared.Refactor();
                taken++;
            }
        }

        for (var last = next; last < Math.Min(working.Length, next + tries); last++)
        {
            trial.CopyFrom(shared);
            if ((TryConstrain(trial, last) || small == 0) && IsConfirmed(trial, next, last))
            {
                return Codeword();
            }
        }

        return null;
    }

    private bool TryConstrain(CongruenceLattice lattice, int equation) =>
        lattice.TryConstrain(working[equation].Terms.AsSpan(uniform, small), working[equation].Terms[^1]);

    /// <summary>False as soon as one of the first <paramref name="needed"/> positions is known to be wrong.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryShuffle(int needed, ref KeyedRandom random)
    {
        for (var i = 0; i < equations.Length; i++, work += 10)
        {
            var other = i + random.Next(equations.Length - i);
            (equations[i], equations[other]) = (equations[other], equations[i]);
            if (i < needed && equations[i].MustFail)
                return false;
            equations[i].Terms.AsSpan().CopyTo(working[i].Terms);
            working[i] = working[i] with { IsWitness = equations[i].IsWitness };
        }

        return true;
    }

    /// <summary>Gauss-Jordan: the first equations each keep one uniform symbol, and the rest none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEliminate()
    {
        for (var column = 0; column < uniform; column++)
        {
            var pivot = working[column].Terms;
            if (pivot[column] == 0)
            {
                return false;
            }

            var inverse = field.Inverse(pivot[column]);
            for (var j = column; j < pivot.Length; j++)
            {
                pivot[j] = field.Multiply(pivot[j], inverse);
            }

            for (var i = 0; i < working.Length; i++)
            {
                var terms = working[i].Terms;
                for (var j = pivot.Length - 1; i != column && j >= column; j--)
                {
                    terms[j] = field.Subtract(terms[j], field.Multiply(terms[column], pivot[j]));
                }
            }

            work += working.Length * (pivot.Length - column);
        }

        return true;
    }

    /// <summary>
    /// Whether the solution agrees with more of the unused positions than chance would explain. Positions that hold an
    /// unmixed message symbol do not count, because they also agree with a message that is wrong elsewhere.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsConfirmed(CongruenceLattice trial, int firstUnused, int last)
    {
        for (var j = 0; j < small; j++)
        {
            solution[j] = field.FromSigned(trial.Solution[j]);
        }

        var (fluke, agreeing) = ((double)++candidates, 0);
        for (var i = firstUnused; i < working.Length; i++)
        {
            if (i != last && working[i].IsWitness && Remainder(working[i].Terms) == 0)
            {
                fluke *= (double)(working.Length - firstUnused - agreeing) / ++agreeing / field.Prime;
            }
        }

        work += (working.Length - firstUnused) * (small + 1);
        return fluke < MostChanceOfAFluke;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Remainder(int[] terms)
    {
        var rest = terms[^1];
        for (var j = 0; j < solution.Length; j++)
        {
            rest = field.Subtract(rest, field.Multiply(terms[uniform + j], solution[j]));
        }

        return rest;
    }

    private int[] Codeword()
    {
        int[] message = [.. prior.Centre];
        foreach (var (i, symbol) in unknown.Index())
        {
            var offset = i < uniform ? Remainder(working[i].Terms) : solution[i - uniform];
            message[symbol] = field.Add(message[symbol], offset);
        }

        return Encode(policy, message);
    }

    private readonly record struct Equation(int[] Terms, bool IsWitness, bool MustFail);
}
