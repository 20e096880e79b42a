namespace Earshot.Codes;

/// <summary>
/// Checks the prime p, the codeword length n, the message length l and lambda, the errors per node.
/// <see cref="ReedSolomonCode"/>, <see cref="DecodeLaw"/> and <see cref="Planner"/> all use it, so they reject the same
/// values.
/// </summary>
internal static class CodeParameters
{
    public static void CheckShape(int p, int n, int l)
    {
        const int Longest = ReedSolomonCode.MaxLength;
        if (n is < 2 or > Longest)
        {
            throw new CodeParameterException(
                "n",
                $"n = {n} is not a possible code length.",
                $"Use a length from 2 to {Longest}."
            );
        }

        if (n >= p)
        {
            string shorten = p > 2 ? $", or lower n to {p - 1} or less" : "";
            throw new CodeParameterException(
                "n",
                $"n = {n} is not below p = {p}, and a code has at most p - 1 symbols.",
                $"Raise p to {PrimeField.NextPrime(n + 1)} or a larger prime{shorten}."
            );
        }

        if (l < 1)
        {
            throw new CodeParameterException(
                "l",
                $"l = {l} leaves no room for a message.",
                $"Use a message length from 1 to {n - 1}."
            );
        }

        if (l >= n)
        {
            throw new CodeParameterException(
                "l",
                $"l = {l} is not below n = {n}, which leaves no room for parity.",
                $"Lower l to {n - 1} or less, or raise n."
            );
        }
    }

    public static void CheckLambda(int n, int lambda)
    {
        if (lambda < 0 || lambda > n)
        {
            throw new CodeParameterException(
                "lambda",
                $"lambda = {lambda} is not a number of errors that a word of {n} symbols can hold.",
                $"Use a lambda from 0 to {n}."
            );
        }
    }

    public static void Check(int p, int n, int l, int lambda)
    {
        PrimeField.Check(p);
        CheckShape(p, n, l);
        CheckLambda(n, lambda);
    }

    public static int Limit(int n, int l, int lambda) => lambda == 0 ? int.MaxValue : (n - l) / 2 / lambda;
}
