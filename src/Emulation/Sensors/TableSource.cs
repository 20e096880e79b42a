using Earshot.Codes;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Inputs.Plausibility;
using Earshot.Inputs.Readings;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>Readings from a table, and the fixed point in which their worst-case sum is exact.</summary>
internal sealed class TableSource : SensorSource
{
    private const int DefaultRowsPerFrame = 64;

    private readonly Scenario scenario;
    private readonly TableSpec spec;
    private readonly PlannedTask[] tasks;
    private readonly ReadingTable table;
    private readonly double[]?[] columns;
    private readonly Scale scale;
    private readonly TaskWeights[] weights;
    private readonly FixedPointPlan plan;

    public TableSource(
        Scenario scenario,
        TableSpec spec,
        Layout layout,
        PlannedTask[] tasks,
        ICollection<string> notices
    )
    {
        (this.scenario, this.spec, this.tasks) = (scenario, spec, tasks);
        table = ReadingsFile.Read(
            TableOptions.Of(spec),
            [.. layout.ListOrder.Select(node => layout.Ids[node])],
            notices
        );
        if (spec.Repeat > 1)
            table = Repeated(table);
        columns =
        [
            .. layout.Ids.Select(id =>
                table.ByNode.GetValueOrDefault(id) is { } column && !column.All(double.IsNaN) ? column : null
            ),
        ];
        NoteUnmatchedNodes(layout, notices);
        scale = TableScale.Of(spec, columns, notices);
        weights = [.. scenario.Tasks.Select((_, i) => TaskWeights.Of(scenario, i, layout))];
        plan = FixedPointPlan.Of(scenario, scale, weights, tasks.Max(task => task.Expected.Length));
    }

    public ReadingTable Table => table;

    public override long MinPrime => plan.MinPrime;

    public override int MinMessage => RowsWithoutCode * plan.Digits.SymbolsPerRow;

    // If a fault names a frame, put one row in each frame, so that frame numbers equal row numbers.
    private int RowsWithoutCode =>
        spec.RowsPerFrame
        ?? (
            scenario.Faults.Any(fault => (fault.Frame ?? fault.UntilFrame) is not null)
                ? 1
                : Math.Min(DefaultRowsPerFrame, table.Times.Count)
        );

    public override SensorSuite Fit(ReedSolomonCode code)
    {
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
        var rows = scenario.Code is null ? RowsWithoutCode : spec.RowsPerFrame ?? Math.Max(1, code.L / perRow);
        if (rows * perRow > code.L)
        {
            throw scenario.Error(
                "code.l",
                $"A frame of {Wording.Count(rows, "row")} needs {rows * perRow} symbols for readings and counts, "
                    + $"and l is {code.L}.",
                rows > 1 ? "Raise l or lower sensors.table.rows_per_frame." : "Raise l."
            );
        }

        var filled = spec with
        {
            Combine = TableOptions.CombineOf(spec),
            Resolution = scale.Resolution,
            Min = spec.Min ?? TableScale.Tidy(scale.Min * scale.Resolution),
            Max = spec.Max ?? TableScale.Tidy(scale.Max * scale.Resolution),
            RowsPerFrame = rows,
        };
        Calibration[] calibrations = [.. weights.Select(Calibrate)];
        return new TableSuite(
            scenario.Sensors with
            {
                Table = filled,
            },
            table.Times,
            [.. tasks.Select(task => calibrations[task.Source])]
        );

        Calibration Calibrate(TaskWeights task, int index)
        {
            var step = scale.Resolution / task.Divisor;
            var format = new FixedPointFormat(rows, scale, step, task.Range(scale).Floor, plan.Digits);
            Statistic statistic = scenario.Tasks[index].Aggregate switch
            {
                Aggregate.Sum => new TableSum(format),
                Aggregate.Mean => new TableMean(format),
                var other => throw new ArgumentException($"There is no aggregate {other}."),
            };
            return new Calibration(statistic, Opener(columns, task, format));
        }
    }

    // Static, so that the run holds on to the columns and not to the whole table.
    private static Func<int, Feed> Opener(double[]?[] columns, TaskWeights task, FixedPointFormat format) =>
        node => new Feed(new ColumnSensor(columns[node] ?? []), format with { Weight = task.For(node) });

    private ReadingTable Repeated(ReadingTable once)
    {
        if ((long)spec.Repeat * once.Times.Count * once.ByNode.Count > Limits.TableCells)
        {
            throw scenario.Error(
                "sensors.table.repeat",
                $"That many repeats make more than {Wording.Count(Limits.TableCells, "cell")}.",
                "Repeat the table less often."
            );
        }

        return once with
        {
            Times = Again(once.Times),
            ByNode = once.ByNode.ToDictionary(node => node.Key, node => Again(node.Value)),
        };

        T[] Again<T>(IEnumerable<T> items) => [.. Enumerable.Repeat(items, spec.Repeat).SelectMany(pass => pass)];
    }

    private void NoteUnmatchedNodes(Layout layout, ICollection<string> notices)
    {
        var unplaced = table.ByNode.Keys.Where(id => layout.Find(id) is null).Order(StringComparer.Ordinal).ToList();
        var silent = layout.Ids.Where((_, node) => columns[node] is null).ToList();
        var mismatch = IdMismatch.Explain(unplaced, silent);
        if (silent.Count == layout.Count)
        {
            throw scenario.Error(
                "sensors.table",
                $"No node of the layout ({Wording.List(layout.Ids, 3)}) has a reading in the table, "
                    + $"whose ids are {Wording.List(table.ByNode.Keys, 3)}.",
                mismatch ?? "Spell the ids the same in both, and check the node and value columns."
            );
        }

        if (unplaced.Count > 0)
        {
            notices.Add(
                $"Left out, with readings but no "
                    + $"position: {Wording.Count(unplaced.Count, "node")} ({Wording.List(unplaced)})."
            );
        }

        if (silent.Count > 0)
        {
            notices.Add(
                $"Relaying only, with a position but no "
                    + $"readings: {Wording.Count(silent.Count, "node")} ({Wording.List(silent)})."
            );
        }

        if (mismatch is not null)
            notices.Add($"{table.Files[0].Path}: {mismatch}");
    }
}
