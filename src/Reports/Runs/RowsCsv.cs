using Earshot.Emulation.Results;
using Earshot.Reports.Files;

namespace Earshot.Reports.Runs;

/// <summary>Writes the rows of a task or a town: the four fixed columns, and then those of its statistics.</summary>
internal static class RowsCsv
{
    public static void Write(Stream stream, IReadOnlyList<Row> rows)
    {
        using var csv = Begin(stream, rows is [var first, ..] ? first.Statistics.Keys : []);
        foreach (var row in rows)
            Write(csv, row);
    }

    /// <summary>Writes the header, for a caller that gets its rows one by one.</summary>
    public static CsvFile Begin(Stream stream, params IEnumerable<string> statistics) =>
        new(stream, ["time", "value", "contributors", "status", .. statistics]);

    public static void Write(CsvFile csv, Row row)
    {
        if (row.Statistics.Count == 0)
            csv.Write(row.Time, row.Value, row.Contributors, row.Status);
        else
            csv.Write([row.Time, row.Value, row.Contributors, row.Status, .. row.Statistics.Values]);
    }
}
