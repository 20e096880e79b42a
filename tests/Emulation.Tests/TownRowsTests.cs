using System.Globalization;
using System.IO.Compression;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

public sealed class TownRowsTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public void The_town_is_worked_out_from_all_readings_and_not_from_the_groups_figures()
    {
        var result = Town();

        var rows = result.Towns[0].Rows;
        Assert.Equal([(3.5, 6), (2.75, 4), (null, 0)], rows.Select(row => (row.Value, row.Contributors)));
        Assert.Equal([2.91666666666667, 4], rows[0].Statistics.Values);
        Assert.Equal([22.6875, 1], rows[1].Statistics.Values);
        Assert.Equal([null, null], rows[2].Statistics.Values);
        Assert.All(rows, row => Assert.Equal((FrameStatus.Decoded, row.Value), (row.Status, row.Truth)));
        Assert.Single(result.Notices, notice => notice.Contains("'busy'") && notice.Contains("rows in 2 groups"));
    }

    [Fact]
    public void A_wrong_sum_of_one_group_shows_in_the_towns_status()
    {
        var forger = Town().Tasks[0].Members[1];

        var row = Town($"compromised=[{{node: {forger}, behaviour: forge}}]").Towns[0].Rows[0];

        Assert.Equal((FrameStatus.Miscorrected, 3.5), (row.Status, row.Truth));
        Assert.NotEqual(3.5, row.Value);
    }

    [Fact]
    public void A_group_without_a_sum_is_left_out_of_the_value_and_of_the_truth()
    {
        var forger = Town().Tasks[0].Members[1];

        var result = Town("profile=masked", "min_group=3", $"compromised=[{{node: {forger}, behaviour: forge}}]");

        Assert.Null(result.Tasks[0].Rows[0].Value);
        Assert.Equal(result.Tasks[1].Rows[0], result.Towns[0].Rows[0]);
        Assert.Equal(3, result.Towns[0].Rows[0].Contributors);
    }

    [SharedFact]
    public void On_real_meters_every_statistic_of_every_group_and_of_the_town_is_what_plain_arithmetic_gives()
    {
        const int rows = 24;
        using var file = File.OpenRead(Folders.Shared("data/meters/readings.csv.gz"));
        using var reader = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        var lines = Enumerable.Range(0, rows + 1).Select(_ => reader.ReadLine()).ToList();
        var cells = lines.ConvertAll(line => line.Split(','));
        folder.Write("readings.csv", string.Join('\n', lines) + "\n");
        File.Copy(Folders.Shared("data/meters/meters.csv"), folder.PathOf("meters.csv"));

        var result = Emulator.Run(
            Scenario.Parse(
                """
                seed: 1
                profile: plain
                network: {positions: meters.csv, range: 900}
                sensors: {table: {file: readings.csv}}
                tasks:
                  - groups: {min_size: 10, max_size: 25}
                    statistics:
                      - {name: avg, kind: mean}
                      - {name: spread, kind: variance}
                      - {name: busy, kind: count, above: 1}
                      - {name: shape, kind: histogram, edges: [0.1, 0.5]}
                      - {name: peak, kind: quantile, q: 0.95, edges: [0.1, 0.5, 1, 5]}
                """,
                folder.Root
            )
        );

        foreach (var group in result.Tasks)
            AssertPlain(group.Members, group.Rows);
        AssertPlain(cells[0][1..], result.Towns[0].Rows);

        void AssertPlain(IEnumerable<string> members, IReadOnlyList<Row> found)
        {
            Assert.Equal(rows, found.Count);
            int[] columns = [.. members.Select(id => Array.IndexOf(cells[0], id))];
            foreach (var (row, line) in found.Zip(cells.Skip(1)))
            {
                var all = columns.Select(at => decimal.Parse(line[at], CultureInfo.InvariantCulture)).Order().ToList();
                var (mean, figures) = (all.Average(), row.Statistics);
                Assert.Equal(((double)all.Sum(), all.Count), (row.Value, row.Contributors));
                Assert.Equal((double)mean, figures["avg"].Value, 1e-13);
                Assert.Equal((double)all.Average(x => (x - mean) * (x - mean)), figures["spread"].Value, 1e-13);
                Assert.Equal(
                    [all.Count(x => x > 1), all.Count(x => x < 0.1m), all.Count(x => x is >= 0.1m and < 0.5m)],
                    figures.Values.Skip(2).Take(3)
                );
                Assert.Equal(BinOf((double)all[(int)Math.Ceiling(0.95m * all.Count) - 1]), BinOf(figures["peak"]));
            }
        }

        static int BinOf(double? value) => ((double[])[0.1, 0.5, 1, 5]).Count(edge => edge <= value);
    }

    public void Dispose() => folder.Dispose();

    private RunResult Town(params string[] settings)
    {
        folder.Write("readings.csv", "time,n0,n1,n2,n3,n4,n5\na,1,2,3,4,5,6\nb,0,0,0,11,,\nc,,,,,,\n");
        return Emulator.Run(
            Scenario.Parse(
                """
                seed: 1
                profile: plain
                network: {grid: {columns: 6, rows: 1, spacing: 1}, range: 6}
                sensors: {table: {file: readings.csv}}
                tasks:
                  - groups: {min_size: 3, max_size: 3}
                    aggregate: mean
                    statistics: [{name: spread, kind: variance}, {name: busy, kind: count, above: 2}]
                """,
                folder.Root,
                settings
            )
        );
    }
}
