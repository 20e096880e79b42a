using System.Globalization;
using Earshot.Inputs.Times;

namespace Earshot.Emulation.Sensors;

/// <summary>How fast sensors make their readings.</summary>
internal static class SensorPace
{
    // Every run needs the step between rows, and parsing all times of a long table again would slow it down.
    private const int SampledRows = 256;

    /// <summary>The mean seconds that a frame's readings span. Null where the readings have no clock.</summary>
    public static double? FrameSeconds(SensorSuite sensors) =>
        sensors switch
        {
            AudioSuite audio => (double)audio.Scene.Length / audio.Scene.SampleRate,
            TableSuite table => RowSeconds(table) * table.Times.Count,
            _ => null,
        } / sensors.Frames;

    /// <summary>How long a frame's first reading waits for its last. Null where the readings have no clock.</summary>
    public static double? SecondsToFillFrame(SensorSuite sensors) =>
        sensors switch
        {
            AudioSuite audio => (double)Math.Min(audio.Code.L, audio.Scene.Length) / audio.Scene.SampleRate,
            TableSuite table => Math.Min(table.Spec.Table!.RowsPerFrame!.Value, table.Times.Count) - 1
                is > 0
                    and var later
                ? later * RowSeconds(table, SampledRows)
                : 0,
            _ => null,
        };

    private static double? RowSeconds(TableSuite table, int mostRows = int.MaxValue)
    {
        var spec = table.Spec.Table!;
        List<string> times = [.. table.Times.Take(Math.Min(mostRows, table.Times.Count / spec.Repeat))];
        return (spec.Every ?? Spacing.Of(times)?.Step)?.TotalSeconds ?? UnixStep(times);
    }

    /// <summary>
    /// The median step between Unix timestamps, in seconds. Their size shows that they are timestamps rather than
    /// counters, and whether they count seconds, milliseconds or a smaller unit.
    /// </summary>
    private static double? UnixStep(List<string> times)
    {
        var numbers = times.ConvertAll(time => double.TryParse(time, CultureInfo.InvariantCulture, out var n) ? n : 0);
        if (numbers.Count < 2 || !numbers.TrueForAll(number => number is >= 1e9 and < 1e20))
            return null;
        var perSecond = Math.Pow(1000, Math.Floor(Math.Log10(numbers[0] / 1e9) / 3));
        var step = numbers.Zip(numbers.Skip(1), (a, b) => b - a).Order().ElementAt((numbers.Count - 2) / 2);
        return step > 0 ? step / perSecond : null;
    }
}
