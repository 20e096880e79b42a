using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Query.Tests;

public sealed class SumReaderTests
{
    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, null)]
    public void A_batch_is_read_unless_the_run_is_cancelled(bool cancelled, int? frames)
    {
        var reader = QueryFixture.ReaderOf(Paper(), new CancellationToken(cancelled));
        var read = reader.TryRead(SumOf(new int[3 * Code.N], 0, 1), 3, Residues, [0, 1]);
        Assert.Equal(frames, read?.Frames.Count(frame => frame.Decoded));
    }
}
