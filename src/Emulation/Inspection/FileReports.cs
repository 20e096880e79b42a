using Earshot.Acoustics;
using Earshot.Inputs.Layouts;
using Earshot.Inputs.Readings;
using Earshot.Inputs.Times;

namespace Earshot.Emulation.Inspection;

/// <summary>Summarises what each reader found in a file.</summary>
internal static class FileReports
{
    private const double MetresPerDegree = 111_195;

    public static FileReport Of(PositionTable table)
    {
        double Size(Func<(double X, double Y, double Z), double> axis) =>
            table.Points.Max(axis) - table.Points.Min(axis);
        var (x, y, z) = (Size(at => at.X), Size(at => at.Y), Size(at => at.Z));
        var narrowing = double.CosPi(table.Points.Average(at => at.Y) / 180);
        return FileReport.Of(table.Description, "positions") with
        {
            Nodes = table.Ids,
            Groups = GroupsGuess.Of(table),
            Extent =
                table.Geographic ? [x * MetresPerDegree * narrowing, y * MetresPerDegree]
                : z > 0 ? [x, y, z]
                : [x, y],
        };
    }

    public static FileReport Of(LinkTable table) =>
        FileReport.Of(table.Description, "links") with
        {
            Nodes = table.Ids,
            Values = ValuesOf(table.Links.Select(link => link.Delivery)),
        };

    public static FileReport Of(ReadingTable table) =>
        FileReport.Of(table.Files[0], "readings") with
        {
            FileCount = table.Files.Count,
            Nodes = [.. table.ByNode.Keys],
            Times = TimesOf(table.Times),
            Values = ValuesOf(table.ByNode.Values.SelectMany(series => series)),
            Gaps = GapsOf(table),
        };

    public static FileReport Of(string file, AudioSummary sound) =>
        new(file, "sound", sound.Format)
        {
            Sound = new(
                sound.SampleRate,
                (double)sound.Frames / sound.SampleRate,
                [.. sound.Channels.Select((level, i) => new ChannelReport(i + 1, level.Peak, level.Rms, level.Symptom))]
            ),
        };

    private static ValuesReport ValuesOf(IEnumerable<double> values)
    {
        var (count, min, max) = (0L, double.MaxValue, double.MinValue);
        foreach (var value in values.Where(double.IsFinite))
            (count, min, max) = (count + 1, Math.Min(min, value), Math.Max(max, value));
        return new(count, min, max);
    }

    private static TimesReport TimesOf(IReadOnlyList<string> times)
    {
        var spacing = Spacing.Of(times);
        var longest = spacing is { Breaks: > 0, LongestAfter: var row }
            ? new Stretch(times[row], times[row + 1])
            : null;
        return new(times.Count, times[0], times[^1], spacing?.Step?.TotalSeconds, spacing?.Breaks, longest);
    }

    private static GapsReport GapsOf(ReadingTable table)
    {
        var (count, longest) = (0L, (Node: (string?)null, Length: 0, Last: 0));
        foreach (var (node, series) in table.ByNode)
        {
            for (int row = 0, length = 0; row < series.Length; row++)
            {
                length = double.IsNaN(series[row]) ? length + 1 : 0;
                count += Math.Sign(length);
                if (length > longest.Length)
                    longest = (node, length, row);
            }
        }
        return new(
            count,
            (double)count / table.ByNode.Count / table.Times.Count,
            longest.Node,
            count == 0 ? null : new(table.Times[longest.Last - longest.Length + 1], table.Times[longest.Last])
        );
    }
}
