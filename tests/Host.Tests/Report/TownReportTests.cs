using System.Globalization;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Reports.Files;
using Earshot.Reports.Runs;

namespace Earshot.Host.Tests.Report;

/// <summary>A task with groups, as the files, the terminal and the page give it.</summary>
public sealed class TownReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Area = "=1+<b>west</b>\e[2J";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_files_and_the_summary_say_what_a_crash_and_an_unplaced_node_cost()
    {
        var outcome = Run(TwoStreets());

        Assert.StartsWith(
            "town: 2 groups hold 8 of 9 nodes, and 1 could not be placed. "
                + "The sums cover 83.3% of the nodes on average, and every placed node in 2 of 4 frames.",
            outcome.Out
        );
        Assert.Contains("A standby took over once.", outcome.Out);
        Assert.Contains("4 of 4 rows, each from 7 to 8 readings", outcome.Out);
        Assert.Contains("combined outside the sensor network", outcome.Out);
        Assert.Matches(
            @"worst +town-\d \(=1\+<b>west</b>\\u001B\[2J\): 87.5% covered; 2 frames incomplete",
            outcome.Out
        );
        Assert.Contains("pair from e1: 2 members", outcome.Out);
        Assert.DoesNotContain("from w", outcome.Out);
        Assert.Equal(
            [
                "time,value,contributors,status,spread",
                "0,36,8,decoded,5.25",
                "1,36,8,decoded,5.25",
                "2,35,7,decoded,4",
                "3,35,7,decoded,4",
            ],
            Lines("town.csv")
        );
        Assert.Equal(["nodes", "8", "8", "7", "7"], Lines("coverage/town.csv").Select(line => line.Split(',')[1]));
        var plan = Lines("groups/town.csv");
        Assert.Equal(("node,group,area,role,reason", 10), (plan[0], plan.Length));
        Assert.Single(plan, line => line.StartsWith("w1,") && line.EndsWith($",'{Area},query,"));
        Assert.StartsWith("far,,,unplaced,It has no link", plan[^1]);
    }

    [BrowserFact]
    public async Task The_page_leads_with_the_town_and_starts_at_its_worst_group()
    {
        Run(TwoStreets());

        await browser.Visit(folder.PathOf("out/report.html"), async page =>
        {
            Assert.StartsWith(
                "In 2 groups, “town” covered 83.3% of 9 nodes on average; with 2 nodes, “pair”",
                await page.InnerTextAsync("h1")
            );
            await page.FocusAsync(".town .canvas");
            Assert.Matches(
                @"Area\s+=1\+<b>west</b>.*\s+Members\s+4\s+Query node\s+w1\s+"
                    + @"Standby\s+w\d took over\s+Coverage\s+87.5%",
                await page.InnerTextAsync(".town .details")
            );
            await page.ClickAsync("summary");
            Assert.Matches(
                @"^Time\s+Sum\s+Readings\s+spread\s+0\s+36\s+8\s+5.25\s",
                await page.InnerTextAsync("table")
            );
            Assert.Contains("In no group", await page.InnerTextAsync(".town .legend"));
            Assert.Equal(1, await page.Locator("main b").CountAsync());
        });
    }

    [BrowserFact]
    public async Task A_town_that_is_interrupted_at_once_claims_no_coverage()
    {
        var deployment = Deployment.Build(Scenario.Load(TwoStreets()), Clock.Virtual);
        using (var output = new OutputFolder(folder.PathOf("out")))
        {
            var files = new RunFiles(output, deployment, trace: false);
            files.Finish(Emulator.Run(deployment, files.Watching(new()), new CancellationToken(canceled: true)));
        }

        await browser.Visit(folder.PathOf("out/report.html"), async page =>
            Assert.Contains("“town” has no frame that every group finished", await page.InnerTextAsync("h1"))
        );
    }

    [Fact]
    public void A_file_of_the_users_with_a_groups_name_is_refused()
    {
        Directory.CreateDirectory(folder.PathOf("out"));
        folder.Write("out/town-2.csv", "mine");

        var outcome = CommandLine.Run("run", TwoStreets(), "--out", folder.PathOf("out"));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("town-2.csv", outcome.Error);
    }

    [Fact]
    public void Many_groups_over_random_data_keep_their_rows_and_share_one_line_for_a_failure()
    {
        var scenario = folder.Write(
            "site.yaml",
            """
            seed: 1
            profile: plain
            network: {grid: {columns: 80, rows: 1, spacing: 1}, range: 1}
            sensors: {random: {frames: 3}}
            protocol: {batch: 1}
            tasks: [{name: town, groups: {min_size: 2, max_size: 2}}]
            expect: {nodes: 3}
            """
        );

        var outcome = CommandLine.Run("run", scenario, "--out", folder.PathOf("out"));

        const string failure = "town-01: expected 3 members, and there were 2. (39 more like it in result.json.)";
        Assert.StartsWith("town: 40 groups hold all 80 nodes. The sums cover 100%", outcome.Out);
        Assert.Equal(
            $"Failed: {failure}",
            Assert.Single(outcome.Out.Split('\n'), line => line.Contains("Failed")).Trim()
        );
        Assert.Contains(failure, File.ReadAllText(folder.PathOf("out/report.html")));
        Assert.False(File.Exists(folder.PathOf("out/town.csv")));
        Assert.Equal(
            Enumerable.Range(0, 96).Select(row => row.ToString(CultureInfo.InvariantCulture)).Prepend("time"),
            Lines("town-40.csv").Select(line => line.Split(',')[0])
        );
    }

    /// <summary>Two streets of four nodes that read 1 to 8, and a node out of range. One query node dies.</summary>
    private string TwoStreets()
    {
        folder.Write(
            "places.csv",
            $"id,x,y,street\nw1,1,1,{Area}\nw2,0,0,{Area}\nw3,2,0,{Area}\nw4,1,2,{Area}\n"
                + "e1,11,1,east\ne2,10,0,east\ne3,12,0,east\ne4,11,2,east\nfar,90,0,east\n"
        );
        folder.Write(
            "readings.csv",
            "time,w1,w2,w3,w4,e1,e2,e3,e4,far\n"
                + string.Concat(Enumerable.Range(0, 4).Select(time => $"{time},1,2,3,4,5,6,7,8,9\n"))
        );
        return folder.Write(
            "site.yaml",
            """
            seed: 1
            profile: plain
            network: {positions: places.csv, range: 3}
            sensors: {table: {file: readings.csv, rows_per_frame: 1}}
            tasks:
              - name: town
                groups: {by: street, min_size: 3, max_size: 4}
                statistics: [{name: spread, kind: variance}]
              - {name: pair, query: e1, nodes: 2}
            faults: [{kind: crash, node: w1, frame: 2}]
            """
        );
    }

    private Outcome Run(string scenario)
    {
        var outcome = CommandLine.Run("run", scenario, "--out", folder.PathOf("out"));
        Assert.True(outcome.ExitCode == 0, outcome.Error + outcome.Out);
        return outcome;
    }

    private string[] Lines(string name) => File.ReadAllLines(folder.PathOf($"out/{name}"));
}
