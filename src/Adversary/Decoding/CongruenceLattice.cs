using System.Runtime.CompilerServices;
using Earshot.Codes;

namespace Earshot.Adversary.Decoding;

/// <summary>
/// Finds a short integer vector that satisfies some linear congruences modulo p. The solutions of the homogeneous
/// system form a lattice, whose basis is kept reduced by the LLL algorithm. Babai's nearest-plane algorithm then uses
/// that basis to shorten one solution of the full system.
/// </summary>
/// <remarks>
/// Vectors are exact. Their lengths are taken from a QR factor in floating point, which Givens rotations keep
/// triangular and <see cref="Refactor"/> rids of rounding.
/// </remarks>
internal sealed class CongruenceLattice
{
    private const double Lovasz = 0.99;

    private readonly PrimeField field;
    private readonly double[] spreads;
    private readonly int[] follows;
    private readonly int size;

    // The basis vectors, followed by the solution. Each of them has one column in the QR factor.
    private readonly long[][] vectors;
    private readonly double[][] factor;
    private readonly double[][] axes;
    private readonly int[] residues;

    /// <param name="spreads">The unit in which each coordinate counts towards a vector's length.</param>
    /// <param name="follows">For each coordinate, another whose value is taken off it first, or -1.</param>
    public CongruenceLattice(PrimeField field, double[] spreads, int[] follows)
    {
        (this.field, this.spreads, this.follows, size) = (field, spreads, follows, spreads.Length);
        (vectors, factor, axes) = (Rows<long>(), Rows<double>(), Rows<double>());
        residues = new int[size + 1];
        for (var i = 0; i < size; i++)
        {
            vectors[i][i] = 1;
        }

        Refactor();
        Reduce();
        Refactor();

        T[][] Rows<T>() => [.. Enumerable.Range(0, size + 1).Select(_ => new T[size])];
    }

    public ReadOnlySpan<long> Solution => vectors[size];

    /// <summary>About how many multiplications have been made.</summary>
    public long Work { get; private set; }

    public void CopyFrom(CongruenceLattice other)
    {
        for (var i = 0; i <= size; i++)
        {
            other.vectors[i].AsSpan().CopyTo(vectors[i]);
            other.factor[i].AsSpan().CopyTo(factor[i]);
        }
    }

    /// <summary>
    /// Adds the congruence row · x ≡ value. Returns false and changes nothing if the earlier congruences already
    /// determine row · x.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryConstrain(ReadOnlySpan<int> row, int value)
    {
        var pivot = -1;
        for (var i = size; i >= 0; i--)
        {
            var sum = 0L;
            for (var j = 0; j < size; j++)
            {
                sum += field.Multiply(row[j], field.FromSigned(vectors[i][j]));
            }

            residues[i] = field.FromSigned(i == size ? sum - value : sum);
            pivot = i < size && residues[i] != 0 ? i : pivot;
        }

        Work += 100 + (4 * size * size);
        if (pivot < 0)
        {
            return false;
        }

        // The pivot is the first vector with a residue, so the factor stays triangular.
        var inverse = field.Inverse(residues[pivot]);
        for (var i = pivot + 1; i <= size; i++)
        {
            Subtract(i, field.ToSigned(field.Multiply(residues[i], inverse)), pivot);
        }

        for (var j = 0; j < size; j++)
        {
            vectors[pivot][j] *= field.Prime;
            factor[pivot][j] *= field.Prime;
        }

        Reduce();
        SizeReduce(size);
        return true;
    }

    /// <summary>
    /// Recomputes the QR factor from the exact vectors by modified Gram-Schmidt, which removes rounding errors. Call it
    /// before adding each congruence except the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refactor()
    {
        for (var i = 0; i <= size; i++)
        {
            var (vector, rest, column) = (vectors[i], axes[i], factor[i]);
            for (var j = 0; j < size; j++)
            {
                rest[j] = (vector[j] - (follows[j] < 0 ? 0 : vector[follows[j]])) / spreads[j];
            }

            Array.Clear(column);
            for (var k = 0; k < i; k++)
            {
                var axis = axes[k];
                column[k] = Dot(rest, axis);
                for (var j = 0; j < rest.Length; j++)
                {
                    rest[j] -= column[k] * axis[j];
                }
            }

            if (i < size)
            {
                column[i] = Math.Sqrt(Dot(rest, rest));
                for (var j = 0; j < rest.Length; j++)
                {
                    rest[j] /= column[i];
                }
            }
        }

        Work += size * size * size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>
    /// Reduces the basis by the algorithm of Lenstra, Lenstra and Lovász (LLL). The loop ends even with rounding,
    /// because each swap lowers the basis's potential by a fixed factor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reduce()
    {
        for (var k = 1; k < size;)
        {
            SizeReduce(k);
            var (before, above, below) = (factor[k - 1][k - 1], factor[k][k - 1], factor[k][k]);
            var square = (above * above) + (below * below);
            if (!(square < Lovasz * before * before))
            {
                k++;
                continue;
            }

            (vectors[k - 1], vectors[k]) = (vectors[k], vectors[k - 1]);
            (factor[k - 1], factor[k]) = (factor[k], factor[k - 1]);
            var scale = 1 / Math.Sqrt(square);
            var (cos, sin) = (above * scale, below * scale);
            for (var i = k - 1; i <= size; i++)
            {
                var column = factor[i];
                var (x, y) = (column[k - 1], column[k]);
                (column[k - 1], column[k]) = ((cos * x) + (sin * y), (cos * y) - (sin * x));
            }

            factor[k - 1][k] = 0;
            Work += 20 + (4 * (size - k));
            k = Math.Max(1, k - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SizeReduce(int k)
    {
        var column = factor[k];
        for (var i = k - 1; i >= 0; i--)
        {
            if (2 * Math.Abs(column[i]) > Math.Abs(factor[i][i]))
            {
                Subtract(k, (long)Math.Round(column[i] / factor[i][i]), i);
            }
        }

        Work += k;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(int from, long times, int other)
    {
        var (target, source) = (vectors[from], vectors[other]);
        for (var j = 0; j < target.Length; j++)
        {
            target[j] -= times * source[j];
        }

        var (column, part) = (factor[from], factor[other]);
        for (var j = 0; j <= other; j++)
        {
            column[j] -= times * part[j];
        }

        Work += 10 + size + other;
    }
}
