using Earshot.Emulation.Results;
using Earshot.Node.Formats;
using Earshot.Reports.Files;
using Earshot.Reports.Runs;

namespace Earshot.Host.Tests.Report;

public class RandomRowsTests
{
    [Theory]
    [InlineData(0, 0.0, 15, true)]
    [InlineData(long.MaxValue - 1, 4294967295.0, 15, true)]
    [InlineData(1, 4294967296.0, 15, false)]
    [InlineData(1, 2.5, 15, false)]
    [InlineData(1, -3.0, 15, false)]
    [InlineData(1, 7.0, 14, false)]
    public void A_frame_is_written_as_its_rows_would_be_or_declined(long first, double value, int count, bool taken) =>
        Assert.Equal(
            Written(csv =>
            {
                if (!taken)
                    return;
                csv.Write(first, 3.0, 15, FrameStatus.Decoded);
                csv.Write(first + 1, value, count, FrameStatus.Decoded);
            }),
            Written(csv =>
                Assert.Equal(taken, RandomRows.TryWrite(csv, first, new FrameValues([3, value], [15, count])))
            )
        );

    private static byte[] Written(Action<CsvFile> write)
    {
        using var stream = new MemoryStream();
        using (var csv = new CsvFile(stream, "before"))
        {
            write(csv);
            csv.Write("after");
        }

        return stream.ToArray();
    }
}
