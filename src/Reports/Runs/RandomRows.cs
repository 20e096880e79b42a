using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using Earshot.Emulation.Results;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;
using Earshot.Reports.Files;

namespace Earshot.Reports.Runs;

/// <summary>
/// A fast way to write a run's random data as CSV. Such data has a row for every symbol, and writing the rows cell by
/// cell would take longer than summing them.
/// </summary>
internal static class RandomRows
{
    private const int LongestRow = 64;

    /// <summary>
    /// Writes all the rows of a decoded frame at once, with the same text that writing them one by one would give. It
    /// writes nothing and returns false unless every total is a whole number and every row has the same number of
    /// contributors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryWrite(CsvFile csv, long firstRow, FrameValues values)
    {
        if (values.Counts is not [> 0 and var contributors, ..] || values.Counts.ContainsAnyExcept(contributors))
            return false;
        var ending = string.Create(
            CultureInfo.InvariantCulture,
            $",{contributors},{Wording.Name(FrameStatus.Decoded)}\n"
        );
        var lines = ArrayPool<char>.Shared.Rent(values.Totals.Length * LongestRow);
        var (row, length) = (0, 0);
        for (; row < values.Totals.Length && values.Totals[row] is var total && total == (uint)total; row++)
        {
            (firstRow + row).TryFormat(lines.AsSpan(length), out var written, provider: CultureInfo.InvariantCulture);
            lines[length += written] = ',';
            ((uint)total).TryFormat(lines.AsSpan(++length), out written, provider: CultureInfo.InvariantCulture);
            ending.CopyTo(lines.AsSpan(length += written));
            length += ending.Length;
        }

        if (row == values.Totals.Length)
            csv.WriteVerbatim(lines.AsSpan(0, length));
        ArrayPool<char>.Shared.Return(lines);
        return row == values.Totals.Length;
    }
}
