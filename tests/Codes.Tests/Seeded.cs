using CsCheck;

namespace Earshot.Codes.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases every run. CsCheck's own seed would fix only the first.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var source = new PCG(stream: 1, seed: 2026);
        for (int i = 0; i < count; i++)
            cases.Sample(property, seed: new PCG(1, source.Next64()).ToString(), iter: 1, threads: 1);
    }
}
