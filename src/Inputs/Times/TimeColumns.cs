using System.Globalization;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Formats;
using Earshot.Inputs.Tables;

namespace Earshot.Inputs.Times;

/// <summary>Finds the columns that make a table's time, by their headings and by what they hold.</summary>
internal sealed class TimeColumns
{
    private const string ToChoose = "To choose another, set sensors.table.time.";

    private static readonly string[] MomentNames = Names(
        "timestamp datetime dateheure zeitstempel timeutc datetimeutc"
    );
    private static readonly string[] DateNames = Names("date datum fecha day");
    private static readonly string[] ClockNames = Names("time heure zeit uhrzeit hora hour");
    private static readonly string[] CounterNames = Names("t ts times timems seconds epoch step frame sample");
    private static readonly (string[] Names, int Least, int Most)[] Calendar =
    [
        (Names("year yyyy yy yr jahr annee an ano anno jaar"), 1900, 2099),
        (Names("month mo mon mm monat mois mes mese maand"), 1, 12),
        (Names("day dd dy da tag jour dia giorno dag"), 1, 31),
        (Names("hour hh hr hh24 stunde heure hora ora uur time"), 0, 24),
        (Names("minute mn mi mm min minuto minuut"), 0, 59),
        (Names("second ss sec sekunde seconde segundo"), 0, 59),
    ];

    private readonly TableFile table;
    private readonly IReadOnlyList<TableRow> sample;
    private readonly List<int> free;
    private readonly int node;

    private TimeColumns(TableFile table, IEnumerable<int> free, int node) =>
        (this.table, sample, this.free, this.node) = (table, table.Sample, [.. free], node);

    /// <summary>
    /// The columns that hold the time, in the order in which <see cref="Label"/> joins them. Empty if there are none.
    /// </summary>
    /// <param name="free">The columns that have no other role.</param>
    /// <param name="node">The column of ids, or -1.</param>
    public static int[] Find(TableFile table, IEnumerable<int> free, int node)
    {
        var finder = new TimeColumns(table, free, node);
        var columns = finder.Named(MomentNames)
            ?? finder.NamedCalendar()
            ?? finder.NamedDateAndClock()
            ?? finder.ByContent()
            ?? finder.UnnamedCalendar()
            ?? finder.Named(CounterNames)
            ?? [];
        Headings.RefuseRepeats(table, columns);
        return columns is [var only] ? finder.Completed(only) : columns;
    }

    /// <summary>
    /// Finds a column of whole numbers that rise through each node's rows, such as ticks or rounds, to use as the time.
    /// Empty if there is none.
    /// </summary>
    public static int[] FindCounter(TableFile table, IEnumerable<int> free, int node)
    {
        var finder = new TimeColumns(table, free, node);
        int[] columns = [.. finder.free.Where(finder.CountsUp).Take(1)];
        if (columns is [var column])
        {
            table.Notice(
                table.Header?.Line,
                $"Column {table.NameOf(column)} counts up, so it was read as the times. {ToChoose}"
            );
        }
        return columns;
    }

    /// <summary>A row's time as one text.</summary>
    public static string Label(TableRow row, int[] columns) =>
        columns switch
        {
            [var only] => row[only],
            [var date, var clock] => $"{Moment.WithoutMidnight(row[date])} {row[clock]}".Trim(),
            _ => string.Join(' ', columns.Select(column => row[column])).Trim(),
        };

    private static string[] Names(string list) => list.Split(' ');

    private static long? Whole(string cell) =>
        long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    // Whether a cell is a date of digits alone, or a Unix time from 2001 to 2096 in seconds, milliseconds, microseconds
    // or nanoseconds.
    private static bool IsStamp(string cell) =>
        cell.Split('.')[0] is var whole
        && Whole(whole) is not null
        && (
            Moment.Compact(cell) is not null
            || (whole is ['1' or '2' or '3', ..] && whole.Length is 10 or 13 or 16 or 19)
        );

    private int Heading(string[] names, params int[] taken) =>
        table.Header is { } header
            ? Headings.Find(
                new TableRow(
                    header.Line,
                    [
                        .. header.Columns.Select(column =>
                            IsFree(column) && !taken.Contains(column) ? header[column] : ""
                        ),
                    ]
                ),
                names
            )
            : -1;

    private bool IsFree(int column) => free.BinarySearch(column) >= 0;

    private int[]? Named(string[] names) => Heading(names) is >= 0 and var column ? [column] : null;

    // Whether a free column passes the test in at least four fifths of the sample, so that a few damaged rows do not
    // rule it out.
    private bool Holds(int column, Func<string, bool> test)
    {
        var misses = sample.Where(row => !test(row[column])).Take((sample.Count / 5) + 1).Count();
        return IsFree(column) && sample.Count > 0 && misses * 5 <= sample.Count;
    }

    private int[]? NamedCalendar()
    {
        int[] parts = [];
        while (
            parts.Length < Calendar.Length
            && Heading(Calendar[parts.Length].Names, parts) is >= 0 and var next
            && FitsCalendar(next, parts.Length)
        )
        {
            parts = [.. parts, next];
        }
        return parts.Length >= 3 ? parts : null;
    }

    // The heading has already identified this column, so the test is loose: a year may have two digits, and the hour
    // may be a whole time of day such as 13:05.
    private bool FitsCalendar(int column, int part) =>
        Holds(column, cell =>
            Whole(cell) is { } number
                ? part is 0 or 3 || number <= Calendar[part].Most
                : part == 3 && Moment.IsClock(cell)
        );

    private int[]? NamedDateAndClock()
    {
        var (date, clock) = (Heading(DateNames), Heading(ClockNames));
        if (date < 0 || clock < 0)
            return Math.Max(date, clock) is >= 0 and var only ? [only] : null;
        if (Holds(clock, cell => Moment.IsTime(cell) && !Moment.IsClock(cell)))
            return [clock];
        if (Holds(date, cell => Moment.IsTime(cell) && !Moment.IsDate(cell)))
            return [date];
        return [date, clock];
    }

    private int[]? ByContent()
    {
        var choices = free.Where(column => Holds(column, Moment.IsTime))
            .Select(Completed)
            .DistinctBy(choice => choice[0])
            .ToList();
        if (choices.Count == 0)
        {
            choices =
            [
                .. free.Where(column => Holds(column, IsStamp) && CountDistinct([column]) > 1).Select(Completed),
            ];
        }
        // Prefer the column with the most distinct values, because a date of publication or calibration changes less
        // often than the time of a reading.
        var best = choices.OrderByDescending(CountDistinct).FirstOrDefault();
        if (choices.Count > 1)
        {
            table.Notice(
                table.Header?.Line,
                $"Several columns hold times, and {string.Join(" with ", best!.Select(table.NameOf))} was used. "
                    + ToChoose
            );
        }
        return best;
    }

    /// <summary>
    /// Pairs a column of dates with the nearest column of times of day, or the reverse. Any other column is returned
    /// alone.
    /// </summary>
    private int[] Completed(int column)
    {
        bool IsDay(string cell) => Moment.IsDate(cell) || (cell.Length == 8 && Moment.Compact(cell) is not null);
        bool IsHour(string cell) => Whole(cell) is { } number && number % 100 < 60 && number <= 2400;
        var nearestFirst = free.Where(other => other != column).OrderBy(other => (Math.Abs(other - column), -other));
        if (Holds(column, Moment.IsClock))
            return [.. nearestFirst.Where(other => Holds(other, IsDay)).Take(1), column];
        if (!Holds(column, IsDay))
            return [column];
        var hour = Heading(Calendar[3].Names);
        return
        [
            column,
            .. nearestFirst
                .Where(other => Holds(other, Moment.IsClock) || (other == hour && Holds(other, IsHour)))
                .Take(1),
        ];
    }

    private int[]? UnnamedCalendar()
    {
        bool IsPart(int column, int part) =>
            Holds(column, cell =>
                Whole(cell) is { } number && number >= Calendar[part].Least && number <= Calendar[part].Most
            );
        foreach (var year in free.Where(year => IsPart(year, 0) && IsPart(year + 1, 1) && IsPart(year + 2, 2)).Take(1))
        {
            // Any column of small numbers could pass for hours or minutes, so the next column is added only while some
            // rows still have the same node and time.
            int[] parts = [year, year + 1, year + 2];
            while (
                parts.Length < Calendar.Length
                && CountDistinct([node, .. parts]) < sample.Count
                && IsPart(parts[^1] + 1, parts.Length)
            )
            {
                parts = [.. parts, parts[^1] + 1];
            }
            table.Notice(
                table.Header?.Line,
                $"Columns {year + 1} to {parts[^1] + 1} were read as year, month, day and so on. {ToChoose}"
            );
            return parts;
        }
        return null;
    }

    private int CountDistinct(int[] columns) =>
        sample.DistinctBy(row => string.Join('\n', columns.Select(column => row[column]))).Count();

    // Whether a column rises within each node's rows, with values that the nodes share. A row number that runs through
    // the whole file also rises, but would give no two nodes the same time.
    private bool CountsUp(int column)
    {
        var byNode = sample.GroupBy(row => row[node], row => Whole(row[column])).ToList();
        return sample.Count > Math.Max(2, byNode.Count)
            && byNode.TrueForAll(counts =>
                counts.First() is not null && counts.Zip(counts.Skip(1)).All(pair => pair.First < pair.Second)
            )
            && (byNode.Count == 1 || CountDistinct([column]) * 4 <= sample.Count * 3);
    }
}
