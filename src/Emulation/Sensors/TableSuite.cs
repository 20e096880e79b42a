using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>A table's readings, cut into frames, with one calibration for each task.</summary>
internal sealed record TableSuite(SensorSpec Spec, IReadOnlyList<string> Times, Calibration[] Tasks)
    : SensorSuite(Spec, ((Times.Count - 1) / Spec.Table!.RowsPerFrame!.Value) + 1)
{
    public override int SymbolsUsed => Tasks.Max(task => task.Format.SymbolsUsed());

    /// <summary>The statistics of each of the scenario's tasks, or null for one that has none.</summary>
    public required StatisticSet?[] Statistics { get; init; }

    /// <summary>
    /// After how many rows the same readings come again. Null if the table is played once. For the leak checker, each
    /// column of a row is a row of its own.
    /// </summary>
    public int? RowsUntilRepeat { get; init; } =
        Spec.Table!.Repeat > 1 ? Times.Count / Spec.Table.Repeat * Tasks[0].Format.ReadingsPerRow() : null;

    public override Calibration Calibrate(int task, int[] roster) => Tasks[task];
}

/// <summary>One node's readings from a table, row after row.</summary>
internal sealed record ColumnSensor(double[] Column) : ISensor
{
    public void Read(int frame, Span<double> readings)
    {
        var rest = Column.AsSpan((int)Math.Min((long)frame * readings.Length, Column.Length));
        readings.Fill(double.NaN);
        rest[..Math.Min(rest.Length, readings.Length)].CopyTo(readings);
    }
}
