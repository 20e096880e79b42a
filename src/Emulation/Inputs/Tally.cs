namespace Earshot.Emulation.Inputs;

/// <summary>Counts the rows that share an oddity, so that a thousand of them make one notice.</summary>
internal sealed class Tally
{
    private int _firstLine;
    private int _count;

    public void Add(int line)
    {
        if (_count++ == 0)
            _firstLine = line;
    }

    /// <summary>Gives a notice at the first such row, if there was one. The sentence has no full stop.</summary>
    public void Report(TableFile table, string sentence)
    {
        if (_count > 0)
            table.Notice(_firstLine, _count == 1 ? $"{sentence}." : $"{sentence} (and {_count - 1} more like it).");
    }
}
