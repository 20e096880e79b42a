using Earshot.Codes;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Decodes a word with chosen positions erased. With enough erasures any word decodes to something, so a result is
/// accepted only if it is very unlikely to have come about by chance.
/// </summary>
internal sealed class ErasureDecoder(ReedSolomonCode code)
{
    private const double MostChanceOfAFluke = 1e-6;

    private readonly ReedSolomonDecoder decoder = new(code);
    private readonly double[] logFactorials = LogFactorials(code.N);
    private readonly int[] candidate = new int[code.N];
    private (bool[] At, int Count)? wrong;

    public ReedSolomonCode Code => code;

    public int Checks => code.N - code.L;

    /// <summary>About how many multiplications its tries have made.</summary>
    public long Work { get; private set; }

    /// <summary>The logarithm of the binomial coefficient.</summary>
    public double LogChoose(int n, int k) =>
        k < 0 || k > n ? double.NegativeInfinity : logFactorials[n] - logFactorials[k] - logFactorials[n - k];

    /// <summary>
    /// Tells the decoder which symbols are really wrong, so that it can skip sets of erasures that are sure to fail.
    /// Returns the number of wrong symbols.
    /// </summary>
    public int SkipFailures(bool[] isWrong) => (wrong = (isWrong, isWrong.Count(at => at))).Value.Count;

    /// <summary>What the honest decoder makes of the word.</summary>
    public int[]? Decode(int[] word)
    {
        word.CopyTo(candidate, 0);
        return decoder.TryDecode(candidate, out _) ? [.. candidate] : null;
    }

    /// <param name="mostErrors">How many errors the nodes in the sum add between them.</param>
    public int[]? Decode(int[] word, ReadOnlySpan<int> erasures, int mostErrors)
    {
        Work += 20 * erasures.Length;
        if (MustFail(erasures))
            return null;

        // The cost of one decoding. The syndromes are computed with SIMD, so their cost is divided by 8. Solving the
        // key equation is not.
        Work += (code.N * Checks / 8) + (2 * Checks * Checks);
        word.CopyTo(candidate, 0);
        if (!decoder.TryDecode(candidate, erasures, out var changed) || changed > mostErrors)
            return null;
        var erased = 0;
        foreach (var position in erasures)
            erased += candidate[position] == word[position] ? 0 : 1;
        var logFluke =
            LogChoose(erasures.Length, erased)
            + LogChoose(code.N - erasures.Length, changed - erased)
            - ((Checks - changed) * Math.Log(code.Field.Prime));
        return logFluke < Math.Log(MostChanceOfAFluke) ? [.. candidate] : null;
    }

    private bool MustFail(ReadOnlySpan<int> erasures)
    {
        if (wrong is not var (at, left))
            return false;
        foreach (var position in erasures)
            left -= at[position] ? 1 : 0;
        return (2 * left) + erasures.Length > Checks;
    }

    private static double[] LogFactorials(int n)
    {
        var logs = new double[n + 1];
        for (var i = 2; i <= n; i++)
            logs[i] = logs[i - 1] + Math.Log(i);
        return logs;
    }
}
