using Earshot.Emulation;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Tables;

/// <summary>A user's table in any format. The readers of positions, links and readings all work through it.</summary>
/// <remarks>
/// <para>
/// <see cref="Open"/> picks the format and keeps the first rows in memory. The header may lie below a title or in a
/// comment, or be missing, so the reader then locates it with <see cref="FindHeader"/> or <see cref="FindData"/>. The
/// reader chooses its columns from the header and the <see cref="Sample"/>, and finally streams the rows from
/// <see cref="Data"/>, which checks each for damage.
/// </para>
/// <para>
/// Problems are reported with the file's path and the line. <see cref="Error"/> builds the exception for one that stops
/// the reading, and <see cref="Notice"/> records a warning for one that does not.
/// </para>
/// </remarks>
internal sealed class TableFile
{
    // Titles and the header must lie within this many rows of the top.
    private const int HeadRows = 200;
    private const int HeadCells = 2 * Limits.Columns;

    private readonly RawTable raw;
    private readonly ICollection<string> notices;
    private readonly List<TableRow> head = [];
    private readonly Dictionary<int, string> roles = [];
    private int firstDataLine;

    private TableFile(string path, RawTable raw, ICollection<string> notices)
    {
        (Path, this.raw, this.notices) = (path, raw, notices);
        var cells = 0;
        head.AddRange(
            raw.Rows.Where(row => !row.IsComment)
                .TakeWhile(row => (cells += row.Cells.Length) <= HeadCells)
                .Take(HeadRows)
        );
        if (head.Count == 0)
            throw Error(null, "The file is empty.", "Check that it is the right file.");
        // The width is the most common one. A tie goes to the wider rows, since the others probably lack cells. In a
        // table split at blanks it goes to the later rows, since a title can split into many words.
        Width = head.GroupBy(row => row.Width)
            .MaxBy(rows => (rows.Count(), Mark == Separator.Blanks ? rows.Last().Line : rows.Key))!
            .Key;
        FirstFullRow = head.Find(IsFull)!;
    }

    public string Path { get; }

    /// <summary>What separates the cells.</summary>
    public char Mark => raw.Mark;

    /// <summary>The number of columns: the header's once that is found, and else that of most rows.</summary>
    public int Width { get; private set; }

    public TableRow? Header { get; private set; }

    /// <summary>
    /// The first row that has the table's full width. It is the likeliest header, so messages quote it when no header
    /// is found.
    /// </summary>
    public TableRow FirstFullRow { get; }

    /// <summary>The first rows of data, by which the columns' roles are judged.</summary>
    public IReadOnlyList<TableRow> Sample => [.. head.Where(IsBelowHeader).Select(Joined)];

    public static TableFile Open(InputFile file, ICollection<string> notices, string? sheet = null)
    {
        var raw = TableFormats.Open(file, sheet, notices);
        return new(file.Path, file.Gzipped ? raw with { Format = $"{raw.Format}, gzipped" } : raw, notices);
    }

    /// <summary>Records the role of some columns, for <see cref="Describe"/>. A column of -1 is ignored.</summary>
    public void Assign(string role, params IEnumerable<int> columns)
    {
        foreach (var column in columns.Where(column => column >= 0))
            roles[column] = role;
    }

    public TableDescription Describe() =>
        new(
            Path,
            raw.Format,
            Real(Header?.Line),
            [.. Enumerable.Range(0, Width).Select(column => (Header?[column] ?? "", roles.GetValueOrDefault(column)))]
        );

    /// <summary>How a message refers to a column: its heading in quotes, or else its number counted from 1.</summary>
    public string NameOf(int column) => Header?[column] is { Length: > 0 } name ? Wording.Quote(name) : $"{column + 1}";

    /// <summary>The text by which a scenario would name a column: its heading or its number.</summary>
    public string KeyOf(int column) => Headings.KeyOf(Header?.Cells ?? [], column);

    public InputException Error(int? line, string cause, string remedy) => new(Path, Real(line), cause, remedy);

    public void Notice(int? line, string sentence) => notices.Add(InputException.Place(Path, Real(line)) + sentence);

    /// <summary>A reader for the numbers in some columns, which are assumed to use the same decimal mark.</summary>
    public NumberReader Numbers(IReadOnlyCollection<int> columns) =>
        new(
            this,
            raw.Rows.Where(row => row.Line >= firstDataLine && !row.IsComment)
                .Select(Joined)
                .SelectMany(row => columns.Select(column => row[column]))
        );

    /// <summary>Looks for the header among the first rows, and then among the comments above them.</summary>
    public bool FindHeader(Func<TableRow, bool> isHeader)
    {
        // In a table split at blanks, the words of a title can look like headings, so a row with the table's width is
        // preferred.
        var header = head.Find(row => isHeader(row) && (Mark != Separator.Blanks || row.Width == Width))
            ?? head.Find(row => isHeader(row));
        if (
            header is not null
            && head.Find(row =>
                row.Line < header.Line && row.Width >= Math.Min(Width, header.Width) && LooksLikeData(row)
            )
                is { } above
        )
        {
            throw Error(
                above.Line,
                $"This looks like data, but the header is below it, on line {header.Line}.",
                "Move the header to the top, or start this line with #."
            );
        }
        // A row of only numbers may be a header of numeric ids. But if a comment above it names the columns, the
        // comment is the header and the row is data.
        if (header is null || header.Columns.All(column => Numeral.IsNumber(header[column])))
        {
            header = raw.Rows.TakeWhile(row => row.IsComment)
                .Select(SplitComment)
                .LastOrDefault(row => row.Width == Width && isHeader(row))
                ?? header;
        }

        if (header is null)
            return false;
        if (header.IsComment)
            Notice(header.Line, "This comment names the columns, so it was read as the header.");
        UseHeader(header);
        return true;
    }

    /// <summary>
    /// Finds the first row of data, for a table with no header that the caller recognises. A full-width row just above
    /// it is taken as the header, and any other text above it is skipped as a title.
    /// </summary>
    public void FindData(Func<TableRow, bool> isData, string wanted)
    {
        var first = head.FindIndex(row => isData(row));
        if (first < 0)
        {
            throw Error(
                FirstFullRow.Line,
                $"Neither this row nor those below it hold {wanted}.",
                "Check that it is the right file, and that its header names the columns."
            );
        }
        if (first > 0 && head[first - 1] is var above && IsFull(above))
        {
            UseHeader(above);
            return;
        }
        firstDataLine = head[first].Line;
        if (first > 0)
        {
            Notice(
                head[0].Line,
                $"The text above line {firstDataLine} does not hold {wanted}, so it was skipped as a title."
            );
        }
    }

    public void UseHeader(TableRow header)
    {
        if (header is { HasBrokenQuote: true, IsComment: false })
            throw Error(header.Line, RowShape.BrokenQuote.Cause, RowShape.BrokenQuote.Remedy);
        (Header, Width, firstDataLine) = (header, header.Width, header.Line + 1);
    }

    /// <summary>
    /// Skips and returns up to three rows below the header that describe the columns, such as a row of units. If more
    /// rows than that match, none is skipped.
    /// </summary>
    public List<TableRow> SkipSubheadings(Func<TableRow, bool> isSubheading)
    {
        const int Most = 3;
        var rows = Header is null ? [] : Sample.TakeWhile(isSubheading).ToList();
        if (rows.Count is 0 or > Most)
            return [];
        firstDataLine = rows[^1].Line + 1;
        return rows;
    }

    /// <summary>
    /// Streams the rows of data. A row that ends before the column <paramref name="lastNeeded"/> causes a notice,
    /// unless it counts as damaged.
    /// </summary>
    /// <param name="damaged">
    /// Collects the damaged rows, which are then left out. If it is null, a damaged row is an error.
    /// </param>
    public IEnumerable<TableRow> Data(int lastNeeded, DamagedRows? damaged = null)
    {
        var (shape, commentedOut) = (new RowShape(this, lastNeeded, keepShortRows: damaged is null), new RowNotice());
        foreach (var row in raw.Rows)
        {
            if (row.IsComment)
            {
                if (row.Line > (Header?.Line ?? 0) && row.Width == Width && LooksLikeData(row))
                    commentedOut.Add(row.Line);
            }
            else if (IsBelowHeader(row) && Joined(row) is var joined)
            {
                damaged?.CountRow();
                if (shape.FlawOf(joined) is not { } flaw)
                    yield return joined;
                else if (damaged is null)
                    throw Error(row.Line, flaw.Cause, flaw.Remedy);
                else
                    damaged.Add(row.Line, flaw);
            }
        }
        shape.Report();
        commentedOut.Report(this, "This looks like data, but starts as a comment does, so it was skipped");
    }

    /// <summary>Streams rows that <see cref="Data"/> has already checked, without repeating its notices.</summary>
    public IEnumerable<TableRow> DataAgain() =>
        raw.Rows.Where(row => !row.IsComment && IsBelowHeader(row)).Select(Joined);

    /// <summary>Reads a row again, to explain an error.</summary>
    public TableRow? RowAt(int line) =>
        raw.Rows.TakeWhile(row => row.Line <= line).Where(row => row.Line == line).Select(Joined).LastOrDefault();

    // A repeat of the header is not data. Files that were joined end to end have such repeats.
    private bool IsBelowHeader(TableRow row) =>
        row.Line >= firstDataLine
        && !(Header is not null && row[0] == Header[0] && row.Cells.AsSpan().SequenceEqual(Header.Cells));

    private TableRow Joined(TableRow row) =>
        Mark == Separator.Blanks && Header is not null && row.Width > Width ? JoinTimes(row) : row;

    private bool IsFull(TableRow row) => Mark == Separator.Blanks ? row.Width == Width : row.Width >= Width;

    // A header built from JSON keys has line number 0, which messages should not show.
    private static int? Real(int? line) => line > 0 ? line : null;

    private static bool LooksLikeData(TableRow row) =>
        row.Columns.Count(column => Numeral.IsNumber(row[column]) || Moment.IsTime(row[column])) * 2 > row.Width;

    private static TableRow SplitComment(TableRow comment) =>
        comment.Width == 1
            ? new TableRow(comment.Line, comment[0].Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                IsComment = true,
            }
            : comment;

    // Rejoins a date and its time of day, which splitting at blanks has put in separate cells.
    private static TableRow JoinTimes(TableRow row)
    {
        var cells = new List<string>();
        foreach (var cell in row.Cells)
        {
            if (
                cells.Count > 0
                && (cell.Contains(':') || cell is "AM" or "PM")
                && !Numeral.IsNumber(cells[^1])
                && Moment.IsTime($"{cells[^1]} {cell}")
            )
            {
                cells[^1] += $" {cell}";
            }
            else
            {
                cells.Add(cell);
            }
        }
        return new TableRow(row.Line, [.. cells])
        {
            HasBrokenQuote = row.HasBrokenQuote,
            IsGarbled = row.IsGarbled,
            Unfinished = row.Unfinished,
        };
    }
}
