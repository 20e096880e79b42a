using System.Text.Json;
using Earshot.Acoustics;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Reports.Files;
using Earshot.Reports.Runs;
using Microsoft.Playwright;

namespace Earshot.Host.Tests.Report;

public sealed class BrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly TempFolder folder = new();

    private string ReportFile => folder.PathOf("out/report.html");

    public void Dispose() => folder.Dispose();

    [BrowserFact]
    public async Task A_sweeps_charts_fit_a_phone_with_labels_that_can_be_read()
    {
        var example = CommandLine.Example("greenhouse");
        CommandLine.Run(
            "sweep",
            example,
            "--vary",
            "tasks.1.nodes=5..8",
            "--trials",
            "1",
            "--out",
            folder.PathOf("out")
        );
        await browser.Visit(ReportFile, async page =>
        {
            var charts = page.Locator(".drawing > svg:visible");
            Assert.Equal(3, await charts.CountAsync());

            await page.SetViewportSizeAsync(360, 700);
            var scales = await charts.EvaluateAllAsync<double[]>(
                "all => all.map(svg => svg.getBoundingClientRect().right > 360 ? 0 : svg.getScreenCTM().a)"
            );
            Assert.Equal([true, true, true], scales.Select(scale => scale > 0.9));
        });
    }

    [BrowserFact]
    public async Task A_table_run_leads_with_its_answer_and_gives_details_to_pointer_and_keyboard()
    {
        var result = Run(CommandLine.Example("greenhouse"));
        await browser.Visit(ReportFile, async page =>
        {
            Assert.StartsWith(
                "With 6 nodes, “door” got the true mean; with 12 nodes, "
                    + "6 past the limit, “everyone” did not decode its one frame",
                await page.InnerTextAsync("h1")
            );

            await page.Locator(".map text.id", new() { HasText = "b2" }).HoverAsync();
            var parent = result.GetProperty("tasks")[0].GetProperty("parents").GetProperty("b2").GetString();
            Assert.Matches($@"^b2\s+Role\s+member\s+Parent\s+{parent}\s", await page.InnerTextAsync(".details"));

            await page.FocusAsync(".map .canvas");
            await page.Keyboard.PressAsync("Home");
            Assert.Matches(@"^door\s+Role\s+query node", await page.InnerTextAsync(".details"));

            await page.FocusAsync("#truth .canvas");
            await page.Keyboard.PressAsync("ArrowRight");
            var row = File.ReadAllLines(folder.PathOf("out/door.csv"))[2].Split(',');
            Assert.StartsWith($"{row[0]}: {row[1][..4]}", await page.InnerTextAsync("#truth .readout"));

            Assert.Equal(5, await Strokes(page, ".map .canvas .tree:not(.chosen)"));
            await page.FocusAsync(".choices input");
            await page.Keyboard.PressAsync("ArrowRight");
            await Browser.Drawn(page);
            Assert.Equal(11, await Strokes(page, ".map .canvas .tree:not(.chosen)"));
        });
    }

    [BrowserFact]
    public async Task The_replay_starts_with_no_tree_and_its_messages_build_the_one_in_the_result()
    {
        Run(CommandLine.Example("faults"));
        await browser.Visit(ReportFile, async page =>
        {
            Assert.Equal(1, await Strokes(page, ".map .canvas .crashed"));
            Assert.Contains("from frame 20 until frame 60", await page.InnerTextAsync("main"));
            var finished = await Tree();
            Assert.Equal(14, finished.Length);

            await page.FocusAsync(".replay input");
            await page.Keyboard.PressAsync("Home");
            Assert.Empty(await Tree());
            Assert.StartsWith("0 ms. Search 1: offers spread", await page.InnerTextAsync(".story"));
            Assert.NotEqual(0, await Strokes(page, ".map .canvas .call"));

            await page.Keyboard.PressAsync("End");
            await page.Keyboard.PressAsync("ArrowLeft");
            Assert.Equal(finished, await Tree());
            Assert.EndsWith("The query node has the words of 14 other nodes.", await page.InnerTextAsync(".story"));

            await page.ClickAsync(".replay button");
            await page.GetByText("The last of 3 trees").WaitForAsync();

            async Task<string[]> Tree() =>
                [
                    .. (await page.GetAttributeAsync(".map .canvas .tree:not(.chosen)", "d"))
                        .Split('M', StringSplitOptions.RemoveEmptyEntries)
                        .Order(),
                ];
        });
    }

    [BrowserFact]
    public async Task The_browser_decodes_every_sound_and_spectrogram()
    {
        Run(
            CommandLine.Example("speech"),
            "--set",
            "tasks=[{name: heard, query: n95, nodes: 8}]",
            "--set",
            "compromised=[{node: n62, behaviour: launder}]"
        );
        Assert.NotEmpty(AudioFile.Read(folder.PathOf("out/heard.attacker.wav")).Channels[0]);
        await browser.Visit(ReportFile, async page =>
        {
            Assert.Equal(
                ["One microphone", "The private sum: heard", "What the attacker hears: heard"],
                await page.Locator(".player h3").AllInnerTextsAsync()
            );
            await page.WaitForFunctionAsync(
                "() => [...document.querySelectorAll('audio')].every(audio => audio.duration > 3)"
            );
            Assert.Equal(
                3,
                await page.EvaluateAsync<int>("[...document.images].filter(image => image.naturalWidth > 100).length")
            );
            Assert.Contains("Compromised: n62 (launder).", await page.InnerTextAsync("main"));
            Assert.Equal(1, await Strokes(page, ".map .canvas .compromised"));
        });
    }

    [BrowserFact]
    public async Task Ids_names_and_times_that_look_like_markup_stay_text()
    {
        const string id = "</script><i>x</i>",
            other = "<!--<script>&amp;'",
            name = "&lt;i&gt; 'a' ${b}",
            time = "<i>noon</i>";
        folder.Write(
            "at.csv",
            $"id,latitude,longitude\n{id},10,179.99\n{other},10,-179.99\n{new string('w', 300)},10.01,180\n"
        );
        folder.Write("readings.csv", $"time,{id},{other}\n{time},1,2\n");
        Run(
            folder.Write(
                "scenario.yaml",
                $$$"""
                seed: 1
                network: {positions: at.csv, range: 5000}
                sensors: {table: {file: readings.csv}}
                tasks: [{name: "{{{name}}}", query: "{{{id}}}", nodes: 3}]
                faults: [{kind: partition, nodes: ["{{{other}}}"], at: 0ms, until: 1ms}]
                """
            )
        );
        await browser.Visit(ReportFile, async page =>
        {
            Assert.Equal(0, await page.Locator("main i").CountAsync());
            Assert.Equal(2, await page.Locator("script").CountAsync());
            Assert.Contains(name, await page.InnerTextAsync("h1"));
            Assert.Contains(other, await page.Locator(".map text.id").AllTextContentsAsync());
            await page.FocusAsync(".map .canvas");
            Assert.Equal(id, await page.InnerTextAsync(".details h3"));
            await page.FocusAsync("#truth .canvas");
            Assert.StartsWith($"{time}: 3 from 2 readings", await page.InnerTextAsync("#truth .readout"));
            Assert.Contains("°N, 180°", await page.InnerTextAsync(".map figcaption"));
        });
    }

    [BrowserFact]
    public async Task A_large_run_says_what_it_left_out_and_a_task_may_have_no_members()
    {
        var more = string.Concat(Enumerable.Range(1, 8).Select(i => $", {{query: n{100 * i}, nodes: 2}}"));
        Run(
            folder.Write(
                "scenario.yaml",
                $$$"""
                seed: 1
                network: {grid: {columns: 40, rows: 40, spacing: 1}, range: 1}
                sensors: {random: {frames: 400}}
                tasks: [{name: dead, query: n0, nodes: 2}{{{more}}}]
                faults: [{kind: crash, node: n0}]
                """
            )
        );
        await browser.Visit(ReportFile, async page =>
        {
            Assert.Equal(
                "Of 9 tasks, 8 got the true result in every frame and 1 in none.",
                await page.InnerTextAsync("h1")
            );
            var text = await page.InnerTextAsync("main");
            Assert.All(
                [
                    "first 6 of 9 tasks",
                    "1,200 of 1,600 nodes are drawn",
                    "Each mark stands for 2 frames",
                    "No tree was formed.",
                ],
                part => Assert.Contains(part, text)
            );
            await page.UncheckAsync(".side input");
            Assert.Equal(40 * 40, await Strokes(page, ".map .canvas .node-cell"));
        });
    }

    [BrowserFact]
    public async Task A_run_that_is_interrupted_at_once_has_a_report()
    {
        var scenario = Scenario.Load(CommandLine.Example("speech"));
        using (var output = new OutputFolder(folder.PathOf("out")))
        {
            var deployment = Deployment.Build(scenario, Clock.Virtual);
            var files = new RunFiles(output, deployment, trace: false);
            files.Finish(
                Emulator.Run(deployment, files.Watching(new RunOptions()), new CancellationToken(canceled: true))
            );
        }

        await browser.Visit(ReportFile, async page =>
            Assert.StartsWith("The run was interrupted:", await page.InnerTextAsync("h1"))
        );
    }

    [BrowserFact]
    public async Task With_no_code_wrong_frames_are_plotted_without_a_threshold()
    {
        Run(CommandLine.Example("sealed"), "--set", "profile=raw");
        await browser.Visit(ReportFile, async page =>
        {
            Assert.Equal(24, await Strokes(page, "#wrong .canvas .miscorrected"));
            Assert.Equal(0, await page.Locator("#wrong .threshold").CountAsync());
            var text = await page.InnerTextAsync("main");
            Assert.Contains("Relayed readings", text);
            Assert.DoesNotMatch("Decoded|Miscorrected|Partial sum", text);
        });
    }

    [BrowserFact]
    public async Task On_a_phone_each_of_an_audits_verdicts_is_whole_and_names_its_profile()
    {
        var site = folder.Write(
            "site.yaml",
            """
            seed: 1
            network: {grid: {columns: 3, rows: 2, spacing: 8}, range: 12}
            code: {p: 257, n: 38, l: 32, lambda: 1}
            sensors: {random: {frames: 2}}
            tasks: [{query: n1, nodes: 3}]
            """
        );
        CommandLine.Run("audit", site, "--budget", "1", "--no-remedy", "--out", folder.PathOf("out"));
        await browser.Visit(ReportFile, async page =>
        {
            await page.SetViewportSizeAsync(360, 700);
            var firstRow = page.Locator(".matrix tbody tr").First.Locator("td");
            Assert.Equal(
                "raw plain paper hardened masked sealed".Split(' '),
                await firstRow.EvaluateAllAsync<string[]>(
                    "all => all.map(cell => JSON.parse(getComputedStyle(cell, '::before').content))"
                )
            );
            var verdicts = page.Locator(".matrix td b");
            Assert.Contains("untestable", await verdicts.AllInnerTextsAsync());
            Assert.All(
                await verdicts.EvaluateAllAsync<bool[]>("all => all.map(word => word.scrollWidth <= word.clientWidth)"),
                Assert.True
            );
        });
    }

    /// <summary>How many edges or symbols a path draws.</summary>
    private static async Task<int> Strokes(IPage page, string path) =>
        (await page.GetAttributeAsync(path, "d")).Count(letter => letter == 'M');

    private JsonElement Run(string scenario, params string[] more)
    {
        var outcome = CommandLine.Run(["run", scenario, "--out", folder.PathOf("out"), "--json", .. more]);
        Assert.True(outcome.ExitCode == 0, outcome.Error + outcome.Out);
        return outcome.Json;
    }
}
