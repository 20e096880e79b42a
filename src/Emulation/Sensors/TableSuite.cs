using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Sensors;

/// <summary>A table's readings, cut into frames, with one calibration for each task.</summary>
internal sealed record TableSuite(SensorSpec Spec, IReadOnlyList<string> Times, Calibration[] Tasks)
    : SensorSuite(Spec, ((Times.Count - 1) / Spec.Table!.RowsPerFrame!.Value) + 1)
{
    public override int SymbolsUsed => Tasks[0].Format.SymbolsUsed();

    /// <summary>After how many rows the same readings come again. Null if the table is played once.</summary>
    public int? RowsUntilRepeat { get; init; } = Spec.Table!.Repeat > 1 ? Times.Count / Spec.Table.Repeat : null;

    public override Calibration Calibrate(int task, int[] roster) => Tasks[task];
}

/// <summary>One node's column of a table.</summary>
internal sealed record ColumnSensor(double[] Column) : ISensor
{
    public void Read(int frame, Span<double> readings)
    {
        var rest = Column.AsSpan((int)Math.Min((long)frame * readings.Length, Column.Length));
        readings.Fill(double.NaN);
        rest[..Math.Min(rest.Length, readings.Length)].CopyTo(readings);
    }
}
