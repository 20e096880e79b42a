using System.Text.Json;

namespace Earshot.Host.Tests;

public sealed class InspectCommandTests : IDisposable
{
    private const string Stations = "name,x,y\nnorth,0,0\nsouth,3,4\neast,3,11.5\n";

    private const string Log = """
        Zeitpunkt;Kennung;Grad;Feuchte
        2024-01-01 10:00;north;1,5;50
        2024-01-01 10:00;south;2,5;51
        2024-01-01 11:00;north;3,5;52
        2024-01-01 12:00;north;4,5;53
        2024-01-01 16:00;north;-1,5;54
        2024-01-01 16:00;south;0,5;55

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_table_alone_gets_its_roles_span_gaps_and_range()
    {
        var outcome = CommandLine.Run("inspect", folder.Write("log.csv", Log), "--json");

        var file = outcome.Json.GetProperty("files")[0];
        Assert.Equal(["time", "node", "value", null], Each(file, "columns").Select(each => Text(each, "role")));
        Assert.Equal(["north", "south"], Each(file, "nodes").Select(node => node.GetString()));
        Assert.Equal("2024-01-01 12:00", Text(file.GetProperty("times").GetProperty("longest_break"), "from"));
        Assert.Equal(2, file.GetProperty("gaps").GetProperty("count").GetInt32());
        Assert.Equal(-1.5, file.GetProperty("values").GetProperty("min").GetDouble());
        Assert.Contains(Each(outcome.Json, "doubts"), doubt => doubt.GetString().Contains("'Feuchte'"));
    }

    [Fact]
    public void The_lines_for_two_files_in_any_order_are_a_scenario_that_runs()
    {
        var outcome = CommandLine.Run("inspect", folder.Write("a.csv", Log), folder.Write("b.csv", Stations), "--json");
        var lines = Each(outcome.Json, "lines").Select(line => line.GetString());

        var scenario = Emulation.Scenarios.Scenario.Parse(string.Join('\n', lines));

        Assert.Equal(7.5, scenario.Network.Range);
        Assert.Equal(["east", "north", "south"], Emulation.Emulator.Run(scenario).Tasks[0].Members.Order());
    }

    [Theory]
    [InlineData("tariff,street", "street")]
    [InlineData("Feeder no,street", "Feeder no")]
    [InlineData("tariff", null)]
    public void A_column_of_areas_becomes_a_task_with_groups(string headings, string? by)
    {
        // The first column alternates along the line, and the second changes once, in the middle.
        var ids = Enumerable.Range(0, 24).Select(i => $"m{i}").ToList();
        var rows = ids.Select((id, i) => $"{id},{i},0,{i % 2}{(by is null ? "" : $",s{i / 12}")}\n");
        var positions = folder.Write("a.csv", $"id,x,y,{headings}\n{string.Concat(rows)}");
        var ones = string.Join(',', ids.Select(_ => 1));
        var readings = folder.Write("b.csv", $"time,{string.Join(',', ids)}\n2024-01-01 10:00,{ones}\n");

        var lines = Each(CommandLine.Run("inspect", positions, readings, "--json").Json, "lines");
        var scenario = Emulation.Scenarios.Scenario.Parse(string.Join('\n', lines.Select(line => line.GetString())));

        Assert.Equal(by, scenario.Tasks[0].Groups?.By);
        Assert.Equal(
            by is null ? [24] : [12, 12],
            Emulation.Emulator.Run(scenario).Tasks.Select(task => task.Members.Count)
        );
        Assert.Equal(by is not null, CommandLine.Run("inspect", positions).Out.Contains("2 of 12 nodes, which suit"));
    }

    [Fact]
    public void A_refusal_comes_after_what_was_found()
    {
        var log = folder.Write("log.csv", Log.Replace("4,5", "-9999"));

        var outcome = CommandLine.Run("inspect", folder.Write("b.csv", Stations), log);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("north, south, east", outcome.Out);
        Assert.Contains("log.csv:5: The reading -9999", outcome.Error);
    }

    [Fact]
    public void A_word_that_marks_gaps_is_guessed_and_said()
    {
        var log = Log.Replace("1,5", "mq").Replace("3,5", "mq") + "2024-01-01 17:00;north;7,5;56\n";

        var outcome = CommandLine.Run(
            "inspect",
            folder.Write("log.csv", log.Replace("-mq", "mq").Replace("Grad", "Wert"))
        );

        Assert.Contains("Guessed to mean no reading: 'mq'", outcome.Out);
        Assert.Contains("missing: [mq]", outcome.Out);
    }

    [Fact]
    public void Links_with_no_header_are_told_from_readings()
    {
        var links = folder.Write("links.txt", "1 2 0.9\n1 3 0.5\n2 1 0.8\n2 3 1\n3 1 0.25\n3 2 0\n");

        Assert.Equal("links", Text(CommandLine.Run("inspect", links, "--json").Json.GetProperty("files")[0], "holds"));
    }

    [Fact]
    public void Headings_cannot_send_escape_codes() =>
        Assert.DoesNotContain('\e', CommandLine.Run("inspect", folder.Write("a.csv", "t,\"a\e[2J\"\n1,2\n2,3\n")).Out);

    [Theory]
    [InlineData("greenhouse", "positions readings")]
    [InlineData("speech", "sound sound", "The clips differ in length and are cut to the shortest, 3.5 s.")]
    public void A_scenario_has_the_doubts_of_its_run(string example, string contents, params string[] doubts)
    {
        var result = CommandLine.Run("inspect", CommandLine.Example(example), "--json").Json;

        Assert.Equal(contents.Split(' '), Each(result, "files").Select(file => Text(file, "holds")));
        Assert.Equal(doubts, Each(result, "doubts").Select(doubt => doubt.GetString()));
    }

    private static JsonElement.ArrayEnumerator Each(JsonElement parent, string name) =>
        parent.GetProperty(name).EnumerateArray();

    private static string Text(JsonElement parent, string name) => parent.GetProperty(name).GetString();
}
