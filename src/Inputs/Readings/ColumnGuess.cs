using Earshot.Emulation;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;
using Earshot.Inputs.Text;
using Earshot.Inputs.Times;

namespace Earshot.Inputs.Readings;

/// <summary>
/// Guesses how to read a table of readings: which columns hold the node ids and the values, and which words mean no
/// reading.
/// </summary>
/// <remarks>
/// The <c>inspect</c> command uses the guesses to draft a scenario, and tells the user which are uncertain. A run never
/// uses this class: it takes these settings from the scenario.
/// </remarks>
internal sealed class ColumnGuess
{
    // How many cells the guesses are based on. It is large because in a table sorted by node, the second node may first
    // appear far down.
    private const int JudgedCells = 1_000_000;
    private const int MostGapWords = 3;

    private static readonly string[] NodeNames = Names(
        "node nodeid mote moteid station stationid numbersta sensorid deviceid entityid siteid sitenum "
            + "locationid sensor device site location logger room id name"
    );
    private static readonly string[] ValueNames = Names(
        "value val reading measurement samplemeasurement result state valeur wert messwert waarde valor"
    );

    private readonly TableFile table;
    private readonly NodeIds? layout;
    private readonly List<TableRow> rows;
    private readonly int[] time;

    private ColumnGuess(TableFile table, NodeIds? layout)
    {
        (this.table, this.layout) = (table, layout);
        FindHeader();
        ReadingColumns.SkipUnits(table, layout ?? new([]));
        rows = [.. table.Data(0, new DamagedRows(table)).Take(Math.Max(2, JudgedCells / table.Width))];
        time = TimeColumns.Find(table, Enumerable.Range(0, table.Width), node: -1);
    }

    private IEnumerable<int> Free => Enumerable.Range(0, table.Width).Except(time);

    /// <param name="layout">The layout's ids, if there is one.</param>
    /// <returns>The options, and the ids to read the table with.</returns>
    public static (ReadingOptions Options, IReadOnlyList<string> Ids) Of(
        InputFile file,
        IReadOnlyList<string>? layout,
        ICollection<string> notices
    )
    {
        var guess = new ColumnGuess(TableFile.Open(file, []), layout is null ? null : new NodeIds(layout));
        var options = new ReadingOptions([(file.Path, null)]);
        var place = InputException.Place(file.Path, guess.table.Header?.Line);
        void Warn(string sentence) => notices.Add(place + sentence);

        if (guess.NodeColumn(Warn) is not { } node)
        {
            var gaps = guess.GapWords(guess.Free.Where(guess.HoldsNumbers), Warn);
            return (options with { Missing = gaps }, layout ?? guess.WideIds(Warn));
        }

        var value = guess.ValueColumn(node, Warn);
        return (
            options with
            {
                Node = guess.table.KeyOf(node),
                Value = guess.table.KeyOf(value),
                Missing = guess.GapWords([value], Warn),
            },
            layout ?? guess.IdsIn(node)
        );
    }

    /// <summary>
    /// Whether the file looks like a time series, with each node at several times. A table of positions does not.
    /// </summary>
    public static bool IsSeries(InputFile file) =>
        Passes(file, guess =>
            guess.time is not []
            && guess.NodeColumn(_ => { }) is { } node
            && guess.CountDistinct([node, .. guess.time]) >= 2 * guess.CountDistinct([node])
        );

    /// <summary>
    /// Whether the file looks like a list of links with no header: two columns of the same node ids, and a third of
    /// probabilities.
    /// </summary>
    public static bool IsBareLinks(InputFile file) =>
        Passes(file, guess =>
            guess is { table: { Header: null, Width: 3 } }
            && guess.rows.Select(row => row[0]).ToHashSet() is var senders
            && senders.Count < guess.rows.Count
            && guess.Most(1, senders.Contains)
            && guess.CountDistinct([1]) * 2 > senders.Count
            && guess.Most(2, cell => cell is "0" or "1" or ['0' or '1', '.' or ',', ..])
        );

    /// <summary>
    /// Whether the file looks like positions with no header: it has no times, and only enough columns for an id and
    /// coordinates.
    /// </summary>
    public static bool IsBareLayout(InputFile file) =>
        Passes(file, guess =>
            guess is { time: [], table: { Header: null, Width: >= 2 and <= 4 } }
            && (guess.table.Width == 2 || guess.CountDistinct([0]) == guess.rows.Count)
        );

    private static bool Passes(InputFile file, Func<ColumnGuess, bool> test)
    {
        try
        {
            return test(new ColumnGuess(TableFile.Open(file, []), null));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static string[] Names(string list) => list.Split(' ');

    private static bool IsFigure(string cell) => Numeral.IsNumber(cell) || Moment.IsTime(cell);

    private static bool IsWord(string cell) => !IsFigure(cell) && !Numeral.IsMissing(cell);

    private void FindHeader()
    {
        var sample = table.Sample;
        var figures = Enumerable
            .Range(0, table.Width)
            .Where(column => sample.Count(row => IsFigure(row[column])) * 2 >= sample.Count)
            .ToList();
        var found = table.FindHeader(row =>
            row.Width >= table.Width - 1
            && figures.Count(column => IsWord(row[column])) is > 0 and var words
            && (row.Line == table.FirstFullRow.Line || words * 2 > figures.Count)
        );
        if (!found)
            table.FindData(row => row.Cells.Any(Numeral.IsNumber), "readings");
    }

    /// <summary>
    /// The column of node ids, or null if there is none, as in a wide table with a column for each node.
    /// </summary>
    private int? NodeColumn(Action<string> warn)
    {
        if (layout is not null && table.Header?.Cells.Count(cell => layout.NamedBy(cell) is not null) > 1)
            return null;
        var labels = Free.Where(column => Most(column, cell => IsWord(cell) || Numeral.IsInteger(cell))).ToList();
        if (layout is not null && labels.FindAll(column => Most(column, layout.Contains)) is [_, ..] matching)
            labels = matching;

        // Prefer a column with a known heading, and then the one that, together with the time, best tells the rows
        // apart.
        var byTimeAlone = time is [] ? 0 : CountDistinct(time);
        var ranked = labels
            .Select(column => (Column: column, Name: Rank(column, NodeNames), Ids: CountDistinct([column])))
            .Where(each =>
                (each.Name < NodeNames.Length && (each.Ids < rows.Count || byTimeAlone < rows.Count))
                || (
                    each.Ids > 1
                    && each.Ids * 2 <= rows.Count
                    && (
                        Most(each.Column, IsWord)
                        || (time is not [] && CountDistinct([each.Column, .. time]) >= 1.5 * byTimeAlone)
                        || IsInBlocks(each.Column, each.Ids)
                    )
                )
            )
            .OrderByDescending(each => each.Name < NodeNames.Length && each.Ids > 1)
            .ThenByDescending(each => CountDistinct([each.Column, .. time]))
            .ThenBy(each => each.Name)
            .ThenBy(each => each.Ids)
            .ToList();
        if (ranked is not [var best, ..])
            return null;
        if (best.Name == NodeNames.Length && layout is null)
        {
            warn($"Column {table.NameOf(best.Column)} was guessed to hold the ids. If not, change sensors.table.node.");
        }

        return best.Column;
    }

    // Whether the table is sorted by this column: each id has one unbroken block of rows, and the time jumps back where
    // a new block starts.
    private bool IsInBlocks(int column, int ids)
    {
        var changes = rows.Zip(rows.Skip(1)).Where(pair => pair.First[column] != pair.Second[column]).ToList();
        return time is not []
            && changes.Count == ids - 1
            && changes.Exists(pair =>
                string.CompareOrdinal(TimeColumns.Label(pair.First, time), TimeColumns.Label(pair.Second, time)) > 0
            );
    }

    private int ValueColumn(int node, Action<string> warn)
    {
        var nodes = CountDistinct([node]);
        var numeric = Free.Where(column => column != node && HoldsNumbers(column)).ToList();
        // A column that is constant within each node's rows describes the node, as a coordinate does, and is unlikely
        // to be the reading.
        var varying = numeric.FindAll(column => CountDistinct([node, column]) > nodes);
        var ranked = (varying is [] ? numeric : varying)
            .OrderBy(column => Rank(column, ValueNames))
            .ThenBy(column => rows.All(row => !Numeral.IsNumber(row[column]) || Numeral.IsInteger(row[column])))
            .ThenBy(column => !Most(column, Numeral.IsNumber))
            .ToList();
        if (ranked is not [var best, .. var others])
            throw table.Error(table.Header?.Line, "No column holds readings.", "Check that it is the right file.");
        if (others is not [] && Rank(best, ValueNames) == ValueNames.Length)
        {
            warn(
                $"Column {table.NameOf(best)} was guessed to hold the readings. "
                    + $"To sum another ({Wording.List(others.Select(table.NameOf), 6)}), change sensors.table.value."
            );
        }
        return best;
    }

    // Finds words that recur among the numbers, which probably mean no reading. A word with a digit in it is more
    // likely a damaged number, and is left out.
    private List<string> GapWords(IEnumerable<int> columns, Action<string> warn)
    {
        var words = columns
            .SelectMany(column => rows.Select(row => row[column]))
            .Where(cell => IsWord(cell) && !cell.Any(char.IsDigit))
            .CountBy(cell => cell)
            .Where(word => word.Value > 2)
            .Select(word => word.Key)
            .ToList();
        if (words.Count is 0 or > MostGapWords)
            return [];
        warn(
            $"Guessed to mean no reading: {Wording.List(words.Select(Wording.Quote), MostGapWords)}. "
                + "If not, change sensors.table.missing."
        );
        return words;
    }

    private List<string> WideIds(Action<string> warn)
    {
        var columns = Free.Where(HoldsNumbers).ToList();
        warn(
            "Each column of numbers was taken for a node. If the file is one node's own, "
                + "name it in sensors.table.files, and its column of readings in sensors.table.value."
        );
        return table.Header is { } header
            ? [.. columns.Select(column => header[column]).Where(heading => heading.Length > 0)]
            : [.. columns.Select((_, index) => $"n{index}")];
    }

    private List<string> IdsIn(int node) =>
        [.. table.Data(0, new DamagedRows(table)).Select(row => row[node]).Distinct().Take(Limits.Nodes)];

    private bool HoldsNumbers(int column) =>
        rows.Count(row => Numeral.IsNumber(row[column])) is > 0 and var numbers
        && numbers >= rows.Count(row => IsWord(row[column]));

    private bool Most(int column, Func<string, bool> test) =>
        rows.CountBy(row => row[column]).Where(cell => test(cell.Key)).Sum(cell => cell.Value) * 5 >= rows.Count * 4;

    private int CountDistinct(int[] columns) =>
        rows.Select(row => string.Join('\n', columns.Select(column => row[column]))).Distinct().Count();

    /// <summary>
    /// The index of the column's heading in <paramref name="names"/>, or their count if it is not there, so that
    /// unknown headings sort last.
    /// </summary>
    private int Rank(int column, string[] names) =>
        Array.IndexOf(names, Headings.Split(table.Header?[column] ?? "").Name) is >= 0 and var place
            ? place
            : names.Length;
}
