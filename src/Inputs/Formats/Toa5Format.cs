using Earshot.Inputs.Text;

namespace Earshot.Inputs.Formats;

/// <summary>
/// Campbell Scientific's TOA5 format. It is CSV with four lines at the top: a description of the logger, the header,
/// the units, and how each column was sampled. This drops the first; the last two are skipped later as subheadings.
/// </summary>
internal sealed class Toa5Format : ITableFormat
{
    public RawTable? TryOpen(InputFile file, string? sheet, ICollection<string> notices)
    {
        if (!TextDecoding.StartOf(file).TrimStart('"').StartsWith("TOA5", StringComparison.Ordinal))
            return null;
        var text = DelimitedText.Open(file, notices);
        return text with { Format = "Campbell TOA5", Rows = text.Rows.Skip(1) };
    }
}
