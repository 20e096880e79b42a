using Earshot.Codes;
using Earshot.Node.Formats;

namespace Earshot.Node.Tests;

/// <summary>A sum of messages must read as the sum of the readings.</summary>
public sealed class FormatTests
{
    private static readonly PrimeField Field = new ReedSolomonCode(1021, 40, 30).Field;

    // Tenths from -50 to 50, in three digits, with room for the dither of three nodes.
    private static readonly FixedPointFormat Tenths = new(3, new(0.1, -500, 500), 0.1, -500, new(3, 11, 4, 10));

    [Theory]
    [InlineData(0u)]
    [InlineData(6u)]
    [InlineData(uint.MaxValue)]
    public void A_table_sums_exactly_whatever_the_dither_and_counts_the_readings_of_each_row(uint dither)
    {
        double[][] nodes =
        [
            [12.3, double.NaN, double.NaN],
            [-49.9, 7.7, double.NaN],
            [50, -0.1, double.NaN],
        ];
        var (totals, counts) = Sum(Tenths, nodes, dither);

        Assert.Equal([12.4, 7.6, 0], totals.Select(total => Math.Round(total, 9)));
        Assert.Equal([3, 2, 0], counts);
    }

    [Fact]
    public void A_tables_dither_is_added_to_every_symbol_also_of_a_missing_row()
    {
        var message = Enumerable.Repeat(9, 12).ToArray();
        Tenths.Quantise(
            [double.NaN, double.NaN, double.NaN],
            [.. Enumerable.Range(4, 12).Select(i => (uint)i)],
            message
        );
        Assert.Equal([0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3], message);
    }

    [Fact]
    public void A_tables_readings_are_rounded_away_from_zero_clamped_and_weighted()
    {
        var format = new FixedPointFormat(3, new Scale(2, -5, 5), 2, -15, new Digits(1, 31, 1, 1)) { Weight = 3 };
        Assert.Equal(
            [3 * 6, 3 * -2, 3 * 10],
            Sum(
                format,
                [
                    [5, -1, 99],
                ]
            ).Totals
        );
    }

    [Fact]
    public void Samples_may_wrap_as_long_as_their_total_fits_the_field()
    {
        var (totals, counts) = Sum(
            new SampleFormat(Field, 2, 0.5),
            [
                [400, -1.1],
                [-399, -2],
            ]
        );
        Assert.Equal([1, -3], totals);
        Assert.Equal([2, 2], counts);
    }

    [Fact]
    public void Dithered_samples_round_up_or_down_without_bias()
    {
        var format = new SampleFormat(Field, 1, 0.5);
        double[] read =
        [
            .. Enumerable
                .Range(0, 256)
                .Select(i =>
                    Sum(
                        format,
                        [
                            [1.125],
                        ],
                        (uint)i << 24
                    ).Totals[0]
                ),
        ];

        Assert.Equal([1, 1.5], read.Distinct().Order());
        Assert.Equal(1.125, read.Average(), 0.005);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(37)]
    public void Residues_sum_modulo_the_prime_at_any_length(int length)
    {
        double[] rising = [.. Enumerable.Range(500, length).Select(symbol => (double)symbol)];
        var (totals, counts) = Sum(new ResidueFormat(Field, length), [rising, rising]);

        Assert.Equal(rising.Select(symbol => 2 * symbol % Field.Prime), totals);
        Assert.All(counts, count => Assert.Equal(2, count));
    }

    private static (double[] Totals, int[] Counts) Sum(FrameFormat format, double[][] nodes, uint? dither = null)
    {
        var (sum, message) = (new int[format.SymbolsUsed()], new int[format.SymbolsUsed()]);
        foreach (var readings in nodes)
        {
            format.Quantise(readings, dither is { } word ? Array.ConvertAll(sum, _ => word) : [], message);
            Field.AddTo(sum, message);
        }

        var (totals, counts) = (new double[format.Readings], new int[format.Readings]);
        format.Dequantise(sum, nodes.Length, totals, counts);
        return (totals, counts);
    }
}
