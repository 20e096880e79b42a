using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Says what each statistic adds to what a query node learns, and counts the rows in which that is much about single
/// readings. The groups of a task are counted together.
/// </summary>
internal static class StatisticLeaks
{
    /// <param name="tasks">The results of all the scenario's own tasks, in the order of their plans.</param>
    /// <returns>Null if no task has statistics.</returns>
    public static StatisticResult[]? Of(IReadOnlyList<TaskResult> tasks, IReadOnlyList<PlannedTask> plans)
    {
        StatisticResult[] results =
        [
            .. from task in tasks.Index()
            where task.Item.Totals?.Statistics is not null
            group task.Item by plans[task.Index].Source into parts
            from statistic in parts.First().Totals!.Statistics!.Statistics
            select Measure(statistic, [.. parts]),
        ];
        return results is [] ? null : results;
    }

    private static StatisticResult Measure(PlacedStatistic statistic, TaskResult[] parts)
    {
        var (spec, scale, set) = (statistic.Spec, statistic.Scale, parts[0].Totals!.Statistics!);

        // The first and the last tally are the task's own sum and count.
        var added = statistic
            .Summands.Append(statistic.Count)
            .Distinct()
            .Where(position => position > 0 && position < set.Tallies.All.Length - 1)
            .Select(position => set.Tallies.All[position].Digits)
            .ToList();
        Disclosure[] cases = added is [] ? [] : [.. spec.Disclosures];
        var (rows, hits) = (0L, new long[cases.Length]);
        foreach (var frame in parts.SelectMany(part => part.Totals!.Frames))
        {
            for (var row = 0; frame.Status == FrameStatus.Decoded && row < frame.Sum!.Counts.Length; row++)
            {
                if (statistic.In(set.RowOf(frame.Sum.Tallies, row).Span) is not { Count: > 0 } totals)
                    continue;
                rows++;
                for (var i = 0; i < cases.Length; i++)
                    hits[i] += cases[i].Holds(totals) ? 1 : 0;
            }
        }

        var task = parts[0].GroupOf ?? parts[0].Name;
        var error = Decimals.Tidy(spec.LargestError(scale.Min * scale.Resolution, scale.Max * scale.Resolution));
        var shows = added is [] ? "nothing beyond the task's value" : spec.Shows;
        var notice = $"{task}: {Wording.Quote(spec.Name)} ";
        if (error > 0)
            notice += FormattableString.Invariant($"is not exact, and can be off by up to {error}. It ");
        notice += $"shows a query node {shows}";
        if (added.Count > 0 && spec.Of is { } of)
            notice += $" (column {Wording.Quote(of)})";
        notice += ".";
        if (added.Exists(digits => digits > 1))
            notice += " The total is split into digits, so it shows each digit's sum too.";
        if (cases.Length > 0)
            notice += $" {Counted(rows, parts, cases, hits)}";
        return new StatisticResult
        {
            Task = task,
            Name = spec.Name,
            Kind = Key.KindName(spec.GetType())!,
            Of = spec.Of,
            Columns = [.. spec.Headings],
            LargestError = error,
            Symbols = added.Sum(),
            Shows = shows,
            Rows = rows,
            Leak = cases
                .Index()
                .Where(_ => rows > 0)
                .ToDictionary(one => one.Item.Key, one => (double)hits[one.Index] / rows),
            Notice = notice,
        };
    }

    private static string Counted(long rows, TaskResult[] parts, Disclosure[] cases, long[] hits)
    {
        if (rows == 0)
            return "No row of it decoded, so how much that reveals was not measured.";
        var groups = parts[0].GroupOf is null ? "" : $" in {Wording.Count(parts.Length, "group")}";
        var counts = cases.Zip(hits, (one, count) =>
            count == 0
                ? $"{one.Clause} in none"
                : FormattableString.Invariant($"{one.Clause} in {count:N0} ({Percent(count)})")
        );
        return $"Of {Wording.Count(rows, "decoded row")}{groups}, {string.Join(", and ", counts)}.";

        string Percent(long count) =>
            1000 * count < rows ? "under 0.1%" : FormattableString.Invariant($"{100.0 * count / rows:0.#}%");
    }
}
