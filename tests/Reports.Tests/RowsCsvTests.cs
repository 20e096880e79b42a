using System.Text;
using Earshot.Emulation;
using Earshot.Emulation.Scenarios;
using Earshot.Reports.Runs;

namespace Earshot.Reports.Tests;

public sealed class RowsCsvTests
{
    [Fact]
    public void Statistics_follow_the_four_fixed_columns_and_are_empty_without_readings()
    {
        using var folder = new TempFolder();
        folder.Write("readings.csv", "time,n0,n1\n1,1,2\n2,,\n");
        var scenario = Scenario.Parse(
            """
            network: {grid: {columns: 2, rows: 1, spacing: 1}, range: 1}
            sensors: {table: {file: readings.csv}}
            tasks:
              - query: n0
                nodes: 2
                statistics: [{name: "=a,b", kind: variance}, {name: shape, kind: histogram, edges: [2]}]
            """,
            folder.Root
        );
        using var stream = new MemoryStream();

        RowsCsv.Write(stream, Emulator.Run(scenario).Tasks[0].Rows);

        Assert.Equal(
            "time,value,contributors,status,\"'=a,b\",shape_0,shape_1\n1,3,2,decoded,0.25,1,1\n2,,0,decoded,,,\n",
            Encoding.UTF8.GetString(stream.ToArray())
        );
    }
}
