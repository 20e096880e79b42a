using Earshot.Inputs.Text;

namespace Earshot.Inputs.Tables;

/// <summary>Counts the rows that have the same problem, so that they cause one notice and not one each.</summary>
internal sealed class RowNotice
{
    private int firstLine;
    private int count;

    public void Add(int line)
    {
        if (count++ == 0)
            firstLine = line;
    }

    /// <summary>
    /// Adds one notice, at the line of the first such row, if there was any. Pass the sentence without its full stop.
    /// </summary>
    public void Report(TableFile table, string sentence)
    {
        if (count > 0)
        {
            table.Notice(firstLine, $"{sentence}{Wording.MoreLikeIt(count)}.");
        }
    }
}
