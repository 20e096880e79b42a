using Earshot.Experiments.Sweeps;
using Earshot.Experiments.Trials;
using Earshot.Inputs.Text;
using Earshot.Reports.Trials;
using static Earshot.Reports.Trials.Measurements;

namespace Earshot.Reports.Sweeps;

/// <summary>
/// Sums a sweep up in a sentence and a table, for both the page and the terminal. The table leaves out any column that
/// would be empty in this sweep.
/// </summary>
internal sealed class SweepSummary(SweepResult result)
{
    private readonly SweepPhrases phrases = new(result);

    public string Method =>
        $"{Wording.Count(result.Runs, "run")} from seed {result.Seed}, {result.Trials:N0} "
        + $"asked for at each point. Brackets, bands and bars are 95% intervals. "
        + phrases.Certainty;

    public Ending Ending => new(result.Verdict, result.Failures, result.Notices) { Caveat = phrases.UnnoticedFrames };

    public bool SomeFramesLackMembers =>
        result.Rows.Any(row => row.Measured.Mean(Metric.Complete) < row.Measured.Mean(Metric.Decoded));

    public string Answer
    {
        get
        {
            if (result.Rows.Any(row => row.Measured.Mean(Metric.Decoded) < 1))
            {
                return Cliff()
                    ?? $"The share of frames that {phrases.SucceededPlural} {Spread(Metric.Decoded, Percent)}.";
            }

            var every = $"Every frame {phrases.Succeeded}";
            if (SomeFramesLackMembers)
                return $"{every}, and the share that held every member {Spread(Metric.Complete, Percent)}.";
            var estoi = result.Rows.Any(row => row.Measured[Metric.Estoi] is not null)
                ? $" Intelligibility {Spread(Metric.Estoi, Score)}."
                : "";
            return result.Rows.Any(row => row.Measured[Metric.Snr] is not null)
                ? $"{every}, and the SNR {Spread(Metric.Snr, snr => $"{Decibels(snr)} dB")}.{estoi}"
                : $"{every}, and the number of messages {Spread(Metric.Messages, Number)}.";
        }
    }

    public (string[] Headings, List<string[]> Rows) Table()
    {
        List<(string Heading, Func<SweepRow, string> Cell)> columns =
        [
            .. result.Varied.Select(key => (key, (Func<SweepRow, string>)(row => row.Values[key]))),
        ];
        Add("task", row => row.Task, result.HasSeveralTasks);
        Add("members", row => Number(row.Measured.Mean(Metric.Members)));
        Add(
            "limit",
            row => row.Measured.Limit is { } limit ? $"{limit}" : "none",
            result.Rows.Any(row => row.Measured.Limit is not null)
        );
        Add(phrases.Share, row => Text(row.Measured[Metric.Decoded], Percent));
        Add("exact law", row => SweepPhrases.LawOf(row) is { } law ? Percent(law) : "");
        Add("complete", row => Text(row.Measured[Metric.Complete], Percent), SomeFramesLackMembers);
        Add("SNR, dB", row => Text(row.Measured[Metric.Snr], Decibels));
        Add($"{phrases.Reference}, dB", row => Text(row.Measured[Metric.UnprotectedSnr], Decibels));
        Add("ESTOI", row => Text(row.Measured[Metric.Estoi], Score));
        Add("output power", row =>
            row.Measured[Metric.Snr] is null ? Text(row.Measured[Metric.OutputPower], Number) : ""
        );
        Add("MSE", row => row.Measured[Metric.OutputPower] is null ? Text(row.Measured[Metric.Mse], Number) : "");
        Add("messages", row => Number(row.Measured.Mean(Metric.Messages)));
        Add("× real time", row => Text(row.Measured[Metric.OfRadio.RealTimeFactor], Number));
        Add("collisions", row => Text(row.Measured[Metric.OfRadio.Collisions], Number));
        Add("energy, mJ", row => Text(row.Measured[Metric.OfRadio.Energy], Number));
        return (
            [.. columns.Select(column => column.Heading)],
            [
                .. result
                    .Rows.GroupBy(row => row.Task)
                    .SelectMany(task => task)
                    .Select(row => columns.Select(column => column.Cell(row)).ToArray()),
            ]
        );

        void Add(string heading, Func<SweepRow, string> cell, bool wanted = true)
        {
            if (wanted && result.Rows.Any(row => cell(row) != ""))
                columns.Add((heading, cell));
        }
    }

    /// <summary>
    /// Describes the commonest result: one key rises, and every frame is right up to some value of it. Null if the
    /// sweep has another shape.
    /// </summary>
    private string? Cliff()
    {
        if (
            result.Variations is not [var only]
            || only.Scale() is not { Numbers: var numbers }
            || !numbers.SequenceEqual(numbers.Order())
        )
        {
            return null;
        }

        if (
            result.Rows.GroupBy(row => row.Task).Where(task => task.Select(Share).Distinct().Count() > 1).ToList()
            is not [var task]
        )
        {
            return null;
        }

        var rows = task.ToList();
        var first = rows.FindIndex(row => row.Measured.Mean(Metric.Decoded) < 1);
        if (first == 0)
            return null;
        var last = first == rows.Count - 1 ? "" : $", and {Share(rows[^1])} at {rows[^1].Values[only.Name]}";
        return $"Every frame{(result.HasSeveralTasks ? $" of {task.Key}" : "")} "
            + $"{phrases.Succeeded} up to {only.Name}={rows[first - 1].Values[only.Name]}; "
            + $"{Share(rows[first])} {phrases.Did} at {rows[first].Values[only.Name]}{last}.";

        static string Share(SweepRow row) => Percent(row.Measured.Mean(Metric.Decoded));
    }

    private string Spread(Metric metric, Func<double, string> format)
    {
        var rows = result
            .Rows.Where(row => row.Measured[metric] is not null)
            .OrderBy(row => row.Measured.Mean(metric))
            .ToList();
        var (least, most) = (format(rows[0].Measured.Mean(metric)), format(rows[^1].Measured.Mean(metric)));
        return least == most
            ? $"was {least} throughout"
            : $"ran from {least} ({Place(rows[0])}) to {most} ({Place(rows[^1])})";
    }

    private string Place(SweepRow row) =>
        string.Join(
            ", ",
            result
                .Varied.Select(key => $"{key}={row.Values[key]}")
                .Concat(result.HasSeveralTasks ? [$"task {row.Task}"] : [])
        );
}
