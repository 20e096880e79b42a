using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Inputs.Readings;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>Readings from a table, and the fixed point in which their worst-case sum is exact.</summary>
internal sealed class TableSource : SensorSource
{
    private const int DefaultRowsPerFrame = 64;

    // Statistics can make a row long. A frame then gets fewer rows, as decoding slows down with the length of a word.
    private const int DefaultSymbolsWithStatistics = 1024;

    private readonly Scenario scenario;
    private readonly TableSpec spec;
    private readonly PlannedTask[] tasks;
    private readonly TableColumns columns;
    private readonly Scale scale;
    private readonly TaskWeights[] weights;
    private readonly FixedPointPlan plan;
    private readonly StatisticPlan?[] statistics;

    public TableSource(
        Scenario scenario,
        TableSpec spec,
        Layout layout,
        PlannedTask[] tasks,
        ICollection<string> notices
    )
    {
        (this.scenario, this.spec, this.tasks) = (scenario, spec, tasks);
        columns = new TableColumns(scenario, spec, layout, notices);
        scale = columns.All[0].Scale;
        weights = [.. scenario.Tasks.Select((_, i) => TaskWeights.Of(scenario, i, layout))];
        plan = FixedPointPlan.Of(scenario, scale, weights, tasks.Max(task => task.Expected.Length));
        statistics =
        [
            .. scenario.Tasks.Select(
                (task, i) => task.Statistics is [_, ..] ? new StatisticPlan(scenario, i, columns, plan) : null
            ),
        ];
        foreach (var one in StatisticPlans)
        {
            if (scenario.Code is null)
                one.CheckLength(RowsWithoutCode, ReedSolomonCode.MaxLength / 2, "Lower sensors.table.rows_per_frame.");
            foreach (var notice in one.ClippingNotices())
                notices.Add(notice);
        }

        NoteLongTotals(notices);
    }

    public ReadingTable Table => columns.Table;

    public override long MinPrime => StatisticPlans.Select(one => one.MinPrime).Append(plan.MinPrime).Max();

    public override int MinMessage => RowsWithoutCode * SymbolsPerRow;

    private IEnumerable<StatisticPlan> StatisticPlans => statistics.OfType<StatisticPlan>();

    /// <summary>The longest row of any task. All tasks have the same rows in a frame.</summary>
    private int SymbolsPerRow =>
        StatisticPlans.Select(one => one.Set.Tallies.Symbols).Append(plan.Digits.SymbolsPerRow).Max();

    private int UsualRows =>
        StatisticPlans.Any()
            ? Math.Clamp(DefaultSymbolsWithStatistics / SymbolsPerRow, 1, DefaultRowsPerFrame)
            : DefaultRowsPerFrame;

    // If a fault names a frame, put one row in each frame, so that frame numbers equal row numbers.
    private int RowsWithoutCode =>
        spec.RowsPerFrame
        ?? (
            scenario.Faults.Any(fault => (fault.Frame ?? fault.UntilFrame) is not null)
                ? 1
                : Math.Min(UsualRows, columns.Times.Count)
        );

    public override SensorSuite Fit(ReedSolomonCode code)
    {
        // The greatest need is reported, so that its remedy is enough for all.
        if (MinPrime > plan.MinPrime)
            StatisticPlans.MaxBy(one => one.MinPrime)!.CheckPrime(code.Field.Prime);
        if (code.Field.Prime < MinPrime)
        {
            throw scenario.Error(
                "code.p",
                $"p = {code.Field.Prime} is too small: the sum of {Wording.Count(plan.Nodes, "reading")} "
                    + $"can reach {Wording.Count(MinPrime - 1, "step")}.",
                $"Use p = {PrimeField.NextPrime(MinPrime)} or more, a coarser resolution, or leave the code out."
            );
        }

        var perRow = plan.Digits.SymbolsPerRow;
        var rows = scenario.Code is null ? RowsWithoutCode : spec.RowsPerFrame ?? Math.Max(1, code.L / SymbolsPerRow);
        if (rows * perRow > code.L)
        {
            throw scenario.Error(
                "code.l",
                $"A frame of {Wording.Count(rows, "row")} needs {rows * perRow} symbols for readings and counts, "
                    + $"and l is {code.L}.",
                rows > 1 ? "Raise l or lower sensors.table.rows_per_frame." : "Raise l."
            );
        }

        foreach (var one in StatisticPlans.OrderByDescending(one => one.Set.Tallies.Symbols))
        {
            var fewerRows = rows > 1 ? " lower sensors.table.rows_per_frame," : "";
            one.CheckLength(rows, code.L, $"Raise code.l,{fewerRows} use fewer statistics, or leave the code out.");
        }

        var filled = spec with
        {
            Combine = TableOptions.CombineOf(spec),
            Resolution = scale.Resolution,
            Min = spec.Min ?? Decimals.Tidy(scale.Min * scale.Resolution),
            Max = spec.Max ?? Decimals.Tidy(scale.Max * scale.Resolution),
            RowsPerFrame = rows,
        };
        Calibration[] calibrations = [.. weights.Select(Calibrate)];
        return new TableSuite(
            scenario.Sensors with
            {
                Table = filled,
            },
            columns.Times,
            [.. tasks.Select(task => calibrations[task.Source])]
        )
        {
            Statistics = Array.ConvertAll(statistics, one => one?.Set),
        };

        Calibration Calibrate(TaskWeights task, int index)
        {
            var step = scale.Resolution / task.Divisor;
            var format = new FixedPointFormat(rows, scale, step, task.Range(scale).Floor, plan.Digits)
            {
                Columns = columns.All.Count,
                Tallies = statistics[index]?.Set.Tallies,
            };
            Statistic statistic = scenario.Tasks[index].Aggregate switch
            {
                Aggregate.Sum => new TableSum(format),
                Aggregate.Mean => new TableMean(format),
                var other => throw new ArgumentException($"There is no aggregate {other}."),
            };
            return new Calibration(statistic, Opener(columns.ReadingsFor(scenario.Tasks[index]), task, format));
        }
    }

    // Static, so that the run holds on to the columns and not to the whole table.
    private static Func<int, Feed> Opener(double[]?[] columns, TaskWeights task, FixedPointFormat format) =>
        node => new Feed(new ColumnSensor(columns[node] ?? []), format with { Weight = task.For(node) });

    private void NoteLongTotals(ICollection<string> notices)
    {
        foreach (var parts in tasks.Where(task => task.Repeats is null).GroupBy(task => task.Source))
        {
            var readings = parts.Sum(part => part.Expected.Length) * weights[parts.Key].LargestMagnitude;
            var scales = statistics[parts.Key]?.Set.Statistics.Select(statistic => statistic.Scale) ?? [];
            if (scales.Append(scale).Any(one => FixedPointPlan.IsTooLong(one, readings)))
            {
                notices.Add(
                    $"{scenario.TaskName(parts.Key)}: a sum could need more than 15 digits, and only the first 15 "
                        + "are sure to be right."
                );
            }
        }
    }
}
