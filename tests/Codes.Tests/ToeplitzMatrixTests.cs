namespace Earshot.Codes.Tests;

public class ToeplitzMatrixTests
{
    // Random words never come near overflowing a lane: only the largest products, all of one sign, do.
    [Theory]
    [InlineData(3)]
    [InlineData(1021)]
    [InlineData(8191)]
    [InlineData(8209)]
    [InlineData(16_777_259)]
    [InlineData(1_431_655_777)]
    [InlineData(int.MaxValue)]
    public void The_largest_sums_of_products_do_not_overflow(int p)
    {
        const int Rows = 4500;
        foreach (var field in Words.Fields(p))
        {
            int scale = field.FromSigned(field.ToFactor(1));
            foreach (int entry in new[] { field.Divide(p / 2, scale), field.Divide(p / 2 + 1, scale) })
            {
                var matrix = new ToeplitzMatrix(field, Rows, 3, _ => 1, _ => entry, _ => 1);
                foreach (int symbol in new[] { p - 1, p / 2, p / 2 + 1 })
                {
                    int[] product = new int[3];
                    matrix.Multiply([.. Enumerable.Repeat(symbol, Rows)], product);
                    Assert.All(product, sum => Assert.Equal((long)symbol * entry % p * Rows % p, sum));
                }
            }
        }
    }
}
