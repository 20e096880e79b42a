using System.Globalization;
using Earshot.Inputs.Cells;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Times;

/// <summary>
/// A table's times in order. The arrays RowOf and RankOf are indexed by a label's index in the <see cref="Timeline"/>.
/// </summary>
/// <param name="Times">The time of each row of the result, as text.</param>
/// <param name="RowOf">The row of the result that each label falls in.</param>
/// <param name="RankOf">
/// Each label's rank in time order, which also orders the labels that share an interval, and so a row.
/// </param>
internal sealed record Schedule(string[] Times, int[] RowOf, int[] RankOf);

/// <summary>Collects the distinct times in a table of readings, and puts them in order.</summary>
/// <remarks>
/// <c>ReadingRows</c> adds each time as a label, which is its text as the file spells it. The labels are
/// interpreted only once all are known, because a date such as 01/02/03 is ambiguous alone. <see cref="Arrange"/> reads
/// them all as numbers, or else as dates and times, or else as counters such as a year and a day number. If none of
/// those fits, free text keeps the file's order, and a stray label among real times is an error.
/// </remarks>
internal sealed class Timeline(SourceLines source)
{
    private const string WriteYearFirst = "Write dates as year-month-day, such as 2024-02-01.";

    private readonly Dictionary<string, int> indexOfLabel = [];
    private readonly List<TimeLabel> labels = [];

    public TimeLabel this[int index] => labels[index];

    /// <summary>A label's index, in order of first appearance, or -1 if it is new.</summary>
    public int IndexOf(string label) => indexOfLabel.GetValueOrDefault(label, -1);

    public int Add(TimeLabel label)
    {
        labels.Add(label);
        return indexOfLabel[label.Text] = labels.Count - 1;
    }

    /// <summary>
    /// Sorts the labels into the rows of a <see cref="Schedule"/>. Different spellings of the same moment share a row.
    /// If <paramref name="every"/> is given, so do all moments in one interval of that length.
    /// </summary>
    /// <param name="byNode">Each node's times, as indices of labels, in file order.</param>
    public Schedule Arrange(TimeSpan? every, IEnumerable<IEnumerable<int>> byNode)
    {
        var (keys, intervals) = Interpret(byNode);
        var ranks = Rank(keys);
        if (every is not { } length)
            return new(Names(ranks, index => labels[index].Text), ranks, ranks);
        if (intervals?.Invoke(length) is not { } interval)
        {
            throw source.Error(
                labels[0].Origin,
                $"{Wording.Quote(labels[0].Text)} is no time of the clock, so it falls in no interval.",
                "Name the columns of date and time in sensors.table.time, or remove sensors.table.every."
            );
        }
        var starts = Starts(interval);
        var rows = Rank(starts);
        return new(Names(rows, index => interval.Spell(starts[index])), rows, ranks);
    }

    private static string[] Names(int[] rows, Func<int, string> nameOf)
    {
        var names = new string[rows.Max() + 1];
        for (var index = 0; index < rows.Length; index++)
            names[rows[index]] ??= nameOf(index);
        return names;
    }

    private static int[] Rank(decimal[] keys)
    {
        var (sorted, order, ranks) = (
            (decimal[])[.. keys],
            Enumerable.Range(0, keys.Length).ToArray(),
            new int[keys.Length]
        );
        Array.Sort(sorted, order);
        for (var i = 1; i < order.Length; i++)
            ranks[order[i]] = ranks[order[i - 1]] + (sorted[i] == sorted[i - 1] ? 0 : 1);
        return ranks;
    }

    private static decimal? AsNumber(TimeLabel label) =>
        decimal.TryParse(label.Number, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    // A sort key for a label of several whole numbers, such as a year and a day of that year. They are compared from
    // left to right, which is correct if the largest unit comes first.
    private static decimal? AsCounters(TimeLabel label) =>
        label.Text.Split(' ') is ([{ Length: 4 }, _, _, ..] or [_, _]) and { Length: <= 5 } parts
        && parts.All(part => part.Length is > 0 and <= 5 && part.All(char.IsAsciiDigit))
            ? decimal.Parse(string.Concat(parts.Select(part => part.PadLeft(5, '0'))), CultureInfo.InvariantCulture)
            : null;

    private (decimal[] Keys, Func<TimeSpan, Intervals>? Intervals) Interpret(IEnumerable<IEnumerable<int>> byNode)
    {
        if (Keys(AsNumber) is { } numbers)
        {
            // Dates of digits alone, such as 20240101 and 2024010112, sort correctly as numbers only if they are
            // equally long. So they are sorted as dates where possible.
            var keys = Keys(label => Moment.Compact(label.Text)) ?? numbers;
            return (keys, length => Intervals.OfNumbers(labels, numbers, length, source));
        }
        if (AsMoments() is not [var moments, .. var rivals])
            return (Keys(AsCounters) ?? InFileOrder(), null);

        foreach (var rival in rivals)
            RefuseIfRanksDiffer(moments, rival, "The order of the times");
        ClockChecks.CheckOffsets(labels, source);
        if (!labels.TrueForAll(label => Moment.IsClock(label.Text)))
            return (moments, length => DatedIntervals(moments, rivals, length));
        var ticks = ClockChecks.PastMidnight(labels, moments, byNode, source);
        return (ticks, length => ClockIntervals(ticks, length));
    }

    /// <summary>
    /// The labels as ticks, once for each order of day, month and year in which all of them are valid dates.
    /// </summary>
    private decimal[][] AsMoments()
    {
        // A date that starts with a four-digit year is always year-month-day, so the other orders need no trying.
        var settled = labels.TrueForAll(label =>
            label.Text is [_, _, _, _, '-', ..] && label.Text[..4].All(char.IsAsciiDigit)
        );
        return
        [
            .. (settled ? [DateOrder.YearFirst] : Enum.GetValues<DateOrder>())
                .Select(order => Keys(label => Moment.Ticks(label.Text, order)))
                .OfType<decimal[]>(),
        ];
    }

    private Intervals DatedIntervals(decimal[] moments, decimal[][] rivals, TimeSpan length)
    {
        Intervals Of(decimal[] ticks) =>
            Intervals.OfMoments(ticks, length, Moment.OffsetOf(labels[0].Text), clockOnly: false);
        var (intervals, ambiguous) = (Of(moments), labels.Count);
        foreach (var rival in rivals)
        {
            var (starts, others) = (Starts(intervals), Starts(Of(rival)));
            RefuseIfRanksDiffer(starts, others, "Which times share an interval");
            ambiguous = Math.Min(ambiguous, starts.AsSpan().CommonPrefixLength(others));
        }
        if (ambiguous < labels.Count)
        {
            source.Notice(
                labels[ambiguous].Origin,
                $"{Wording.Quote(labels[ambiguous].Text)} was put in the interval from "
                    + $"{intervals.Spell(intervals.StartOf(ambiguous))}, but could be another date. {WriteYearFirst}"
            );
        }
        return intervals;
    }

    private Intervals ClockIntervals(decimal[] ticks, TimeSpan length)
    {
        // A spreadsheet shows a time with a fraction of a second as minutes and seconds, such as 12:34.5, and exports
        // it without the hours. It would be read here as hours and minutes.
        if (
            labels.Find(label => label.Text.Count(':') == 1 && label.Text.ContainsAny('.', ',')) is
            { Text: not null } cut
        )
        {
            source.Notice(
                cut.Origin,
                $"Times such as {Wording.Quote(cut.Text)} were read as hours and minutes. "
                    + "If they are minutes and seconds, write the hours too."
            );
        }
        return Intervals.OfMoments(ticks, length, Moment.OffsetOf(labels[0].Text), clockOnly: true);
    }

    private decimal[] Starts(Intervals intervals) => [.. Enumerable.Range(0, labels.Count).Select(intervals.StartOf)];

    private void RefuseIfRanksDiffer(decimal[] keys, decimal[] rival, string subject)
    {
        if (Rank(keys).AsSpan().CommonPrefixLength(Rank(rival)) is var index && index < labels.Count)
        {
            throw source.Error(
                labels[index].Origin,
                $"{subject} depends on which part of {Wording.Quote(labels[index].Text)} "
                    + "is the day and which the month.",
                WriteYearFirst
            );
        }
    }

    private decimal[] InFileOrder()
    {
        var (usual, stray, fitting) = Enum.GetValues<DateOrder>()
            .Select(order => labels.ConvertAll(label => Moment.Ticks(label.Text, order) is not null))
            .Append(labels.ConvertAll(label => AsNumber(label) is not null))
            .Select(fits =>
                (Usual: fits.IndexOf(true), Stray: labels[fits.IndexOf(false)], Fitting: fits.Count(fit => fit))
            )
            .MaxBy(way => way.Fitting);
        // If at least half of the labels are real times, one that is not is probably a typing error or comes from a
        // file in another format.
        if (fitting * 2 >= labels.Count)
            throw stray.Unlike(labels[usual], source);

        source.Notice(
            stray.Origin,
            $"{Wording.Quote(stray.Text)} is neither a number nor a date, so the times keep the file's order."
        );
        return [.. Enumerable.Range(0, labels.Count).Select(index => (decimal)index)];
    }

    /// <summary>The sort key of every label, or null if any label cannot be read in this way.</summary>
    private decimal[]? Keys(Func<TimeLabel, decimal?> read)
    {
        if (read(labels[0]) is null)
            return null;
        var keys = new decimal[labels.Count];
        for (var index = 0; index < keys.Length; index++)
        {
            if (read(labels[index]) is not { } key)
                return null;
            keys[index] = key;
        }
        return keys;
    }
}
