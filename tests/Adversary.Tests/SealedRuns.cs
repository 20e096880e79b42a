using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Adversary.Tests;

/// <summary>Sealed scenarios on a grid of 7 by 7, with the query node in the middle.</summary>
internal static class SealedRuns
{
    /// <param name="range">10 links a node to four others, and 100 to all.</param>
    public static Scenario Sealed(int nodes, int frames = 12, int range = 10) =>
        Scenario.Parse(
            $$"""
            seed: 1
            profile: sealed
            network: {grid: {columns: 7, rows: 7, spacing: 8}, range: {{range}} }
            limit: 12
            sensors: {random: {frames: {{frames}} } }
            tasks: [{name: sum, query: n24, nodes: {{nodes}} }]
            """
        );

    /// <summary>The query node and its four neighbours. Row r has a reading from the first r of those.</summary>
    public static Scenario Staircase(TempFolder folder)
    {
        var file = folder.PathOf("readings.csv");
        File.WriteAllText(
            file,
            """
            time,n31,n25,n23,n17,n24
            0,,,,,
            1,1,,,,
            2,1,20,,,
            3,1,20,300,,
            4,1,20,300,4000,
            5,1,20,300,4000,50000
            """
        );
        return Sealed(5) with { Sensors = new() { Table = new() { File = file } } };
    }

    /// <summary>
    /// The query node and its four neighbours, whose readings never change, with a row in each frame.
    /// </summary>
    public static Scenario Constants(TempFolder folder, int rows)
    {
        var file = folder.Write(
            "readings.csv",
            "time,n31,n25,n23,n17,n24\n" + string.Concat(Enumerable.Range(0, rows).Select(row => $"{row},1,2,3,4,5\n"))
        );
        return Sealed(5) with
        {
            Sensors = new()
            {
                Table = new() { File = file, RowsPerFrame = 1 },
            },
            Tasks = [new() { Query = "n24", Members = ["n24", "n17", "n23", "n25", "n31"] }],
        };
    }

    public static RunResult Valid(this Scenario scenario)
    {
        var result = Emulator.Run(scenario);
        Assert.Empty(result.Failures);
        return result;
    }
}
