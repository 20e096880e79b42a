using System.Text.Json;
using Earshot.Host.Options;
using Serilog.Events;
using Serilog.Parsing;

namespace Earshot.Host.Tests;

/// <summary>A user's text reaches neither a log nor the terminal with its control characters.</summary>
public sealed class EscapingTests
{
    private const string Id = "a\e[2J\u009B\u202E\nb";
    private const string Escaped = @"a\u001B[2J\u009B\u202E\u000Ab";

    [Fact]
    public void A_line_of_the_log_escapes_its_names_its_message_and_its_exception() =>
        Assert.Equal(
            [
                $"00:00:00.000 DBG {Escaped} {Escaped} {Escaped} {Escaped} is silent",
                @"System.IO.IOException: x\u001B",
                "",
            ],
            Log(asJson: false).Split(Environment.NewLine)
        );

    [Fact]
    public void A_line_of_the_json_log_is_escaped_and_keeps_its_values()
    {
        var line = Log(asJson: true);

        Assert.Matches(@"\A[ -~]+\r?\n\z", line);
        Assert.Equal(Id, JsonSerializer.Deserialize<JsonElement>(line).GetProperty("Node").GetString());
    }

    [Fact]
    public void An_id_cannot_add_a_line_to_the_summary()
    {
        using var folder = new TempFolder();
        folder.Write("places.csv", $"id,x,y\n\"{Id}\",0,0\nc,1,0\n");
        var scenario = folder.Write(
            "site.yaml",
            $$$"""
            seed: 1
            network: {positions: places.csv, range: 1}
            sensors: {random: {frames: 1}}
            tasks: [{query: "{{{Escaped}}}", nodes: 2}]
            """
        );

        var outcome = CommandLine.Run("run", scenario, "--out", folder.PathOf("out"));

        Assert.Contains($"from {Escaped}: 2 members", outcome.Out + outcome.Error);
        Assert.DoesNotContain('\e', outcome.Out);
    }

    private static string Log(bool asJson)
    {
        using var output = new StringWriter();
        var logged = new LogEvent(
            DateTimeOffset.UnixEpoch,
            LogEventLevel.Debug,
            new IOException("x\e"),
            new MessageTemplateParser().Parse("{Neighbour} is silent"),
            new[] { "Process", "Node", "Task", "Neighbour" }.Select(name => new LogEventProperty(
                name,
                new ScalarValue(Id)
            ))
        );
        LogOptions.Formatter(asJson).Format(logged, output);
        return output.ToString();
    }
}
