namespace Earshot.Inputs.Formats;

/// <summary>A table's row: its first line and its trimmed cells.</summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public bool IsComment { get; init; }

    /// <summary>Whether a cell opens a quote and does not end with it.</summary>
    public bool HasBrokenQuote { get; init; }

    /// <summary>Whether the row holds control characters or undecodable bytes, which suggest binary data.</summary>
    public bool IsGarbled { get; init; }

    /// <summary>A sentence that says why the row could not be parsed, or null if it could.</summary>
    public string? Damage { get; init; }

    /// <summary>Whether no line break follows it, so that it may have been cut short.</summary>
    public bool Unfinished { get; init; }

    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public IEnumerable<int> Columns => Enumerable.Range(0, Width);
}
