namespace Earshot.Codes;

/// <summary>
/// Reduces values modulo p without branches. The vector forms compute two candidates that are p apart. A negative
/// candidate is huge when read as unsigned, so the unsigned minimum picks the one in [0, p).
/// </summary>
internal static class Residues
{
    /// <summary>From [-p, p) to [0, p).</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Lift<T>(T value, T prime)
        where T : struct, ILanes<T> => T.MinUnsigned(value, value + prime);

    /// <inheritdoc cref="Lift{T}"/>
    [MethodImpl(AggressiveInlining)]
    public static int Lift(int value, int prime) => value + (value >> 31 & prime);

    [MethodImpl(AggressiveInlining)]
    public static T Add<T>(T a, T b, T prime)
        where T : struct, ILanes<T>
    {
        var sum = a + b;
        return T.MinUnsigned(sum, sum - prime);
    }

    /// <summary>From [0, p) to the residue nearest zero; <paramref name="half"/> is (p-1)/2.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Centre<T>(T value, T half, T prime)
        where T : struct, ILanes<T> => Add(value, half, prime) - half;
}
