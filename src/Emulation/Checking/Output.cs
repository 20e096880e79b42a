using System.Globalization;
using System.Runtime.CompilerServices;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;

namespace Earshot.Emulation.Checking;

/// <summary>Turns a task's frames into what the user asked for: rows or sound.</summary>
internal abstract class Output
{
    public static Output For(
        SensorSuite sensors,
        int messageLength,
        PlannedTask task,
        RowListener? listener,
        bool withholdsRows
    ) =>
        sensors is AudioSuite audio
            ? new SoundOutput(audio)
            : new RowOutput(sensors as TableSuite, messageLength, task, listener, withholdsRows);

    public virtual bool NeedsValues => true;

    /// <param name="calibration">Null if no tree ever formed.</param>
    public abstract void Add(int frame, GradedFrame graded, Calibration? calibration);

    public abstract TaskResult Complete(int[] roster, int frames, TaskResult result);
}

/// <summary>
/// Turns frames into rows and passes them to the listener. A table's rows are also kept for the result. Those of random
/// data are not, as there can be any number of them.
/// </summary>
internal sealed class RowOutput(
    TableSuite? table,
    int messageLength,
    PlannedTask task,
    RowListener? listener,
    bool withholdsRows
) : Output
{
    private readonly List<Row> rows = [];
    private readonly StatisticSet? statistics = table?.Statistics[task.Source];
    private readonly List<FrameTotals> totals = [];

    private bool KeepsTotals => table is not null && (statistics is not null || task.Group is not null);

    public override bool NeedsValues => table is not null || listener is not null;

    // Compiled fully from the start: a long word has so many rows that a run can end before tiered compilation has
    // optimised this loop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(int frame, GradedFrame graded, Calibration? calibration)
    {
        if (!NeedsValues || IsTakenWhole(frame, graded))
            return;
        var (sum, truth) = (graded.Status == FrameStatus.Undecodable ? null : graded.Sum, graded.Truth ?? graded.Sum);
        if (KeepsTotals)
            totals.Add(new FrameTotals(graded.Status, sum, truth));
        var perFrame = table?.Spec.Table!.RowsPerFrame ?? messageLength;
        for (
            var (i, number) = (0, (long)frame * perFrame);
            i < perFrame && !(number >= table?.Times.Count);
            i++, number++
        )
        {
            var count = sum?.Counts[i] ?? 0;
            var row = new Row(
                table?.Times[(int)number] ?? number.ToString(CultureInfo.InvariantCulture),
                ValueOf(calibration, sum?.Totals[i], count),
                count,
                withholdsRows && sum is not null && count == 0 ? FrameStatus.Withheld : graded.Status,
                ValueOf(calibration, truth?.Totals[i], truth?.Counts[i])
            )
            {
                Cells = statistics is null
                    ? null
                    : new RowStatistics(statistics, sum is null ? default : statistics.RowOf(sum.Tallies, i)),
            };
            listener?.OnRow(task.Name, row);
            if (table is not null)
                rows.Add(row);
        }
    }

    public override TaskResult Complete(int[] roster, int frames, TaskResult result) =>
        result with
        {
            Rows = rows,
            Totals = KeepsTotals ? new TaskTotals(statistics, totals) : null,
        };

    private bool IsTakenWhole(int frame, GradedFrame graded) =>
        table is null
        && graded is { Status: FrameStatus.Decoded, Sum: { } sum }
        && listener!.TakeFrame?.Invoke(task.Name, (long)frame * messageLength, sum) == true;

    private static double? ValueOf(Calibration? calibration, double? total, int? count) =>
        total is null || !(count > 0) ? null : Decimals.Tidy(calibration!.Statistic.ValueOf(total.Value, count.Value));
}
