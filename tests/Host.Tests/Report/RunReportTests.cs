using System.Text.Json;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Emulation.Scenarios;
using Earshot.Host.Terminal;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;
using Earshot.Reports.Runs;

namespace Earshot.Host.Tests.Report;

public sealed class RunReportTests
{
    [Fact]
    public void The_largest_results_make_a_page_under_ten_megabytes()
    {
        using var folder = new TempFolder();
        var scenario = Scenario.Load(
            folder.Write(
                "scenario.yaml",
                """
                seed: 1
                network: {grid: {columns: 400, rows: 250, spacing: 1}, range: 1.5}
                sensors: {random: {frames: 1}}
                tasks: [{query: n0, nodes: 2}]
                """
            )
        );
        scenario = scenario with { Tasks = [.. Enumerable.Repeat(scenario.Tasks[0], RunRecording.MostTasks)] };
        var deployment = Deployment.Build(scenario, Clock.Virtual);
        var recording = new RunRecording(deployment);
        for (var i = 0; i < 100_000; i++)
            recording.Traces[i % RunRecording.MostTasks].Add(Packet(new Enrol(1), task: i % RunRecording.MostTasks));

        var ids = deployment.Layout.Ids;
        var task = new TaskResult
        {
            Name = "task1",
            Query = "n0",
            Members = ids,
            Parents = ids.Skip(1).ToDictionary(id => id, _ => "n0"),
            NodeTraffic = ids.ToDictionary(
                id => id,
                _ => new Traffic
                {
                    Messages = 1 << 30,
                    Bytes = 1L << 40,
                    LatencyMs = 1234.567,
                }
            ),
            FrameLog =
            [
                .. Enumerable.Repeat(new FrameResult(FrameStatus.Decoded, ids, 3, TimeSpan.FromSeconds(1)), 1_000_000),
            ],
            Rows =
            [
                .. Enumerable.Repeat(new Row(new string('<', 500), Math.PI, 2, FrameStatus.Decoded, Math.E), 100_000),
            ],
        };
        var result = new RunResult(deployment)
        {
            Tasks = [.. Enumerable.Repeat(task, 1000)],
            Notices = [.. Enumerable.Repeat(new string('&', 100_000), 1000)],
        };

        // The rest of the ten is for sound, which PageTests bounds.
        Assert.InRange(RunReport.Of(result, recording, new string('"', 1 << 24)).ToHtml().Length, 1_000_000, 4_000_000);
    }

    [Fact]
    public void A_task_cannot_take_the_file_name_of_what_the_attacker_hears()
    {
        using var folder = new TempFolder();
        var outcome = CommandLine.Run(
            "run",
            CommandLine.Example("speech"),
            "--out",
            folder.Root,
            "--set",
            "tasks.1.name=within.attacker",
            "--set",
            "compromised=[{node: n62, behaviour: launder}]"
        );

        Assert.Equal(ExitCode.BadInput, outcome.ExitCode);
        Assert.Contains("within.attacker.wav is the file for what the attacker hears", outcome.Error);
    }

    [Fact]
    public void One_bad_frame_among_many_survives_the_binning()
    {
        var frames = Enumerable
            .Repeat(new FrameResult(FrameStatus.Decoded, ["a", "b"], 2, TimeSpan.Zero), 30_000)
            .ToArray();
        frames[12_345] = new FrameResult(FrameStatus.Miscorrected, ["a"], 9, TimeSpan.Zero);
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            FrameBins.Write(json, frames);
            json.WriteEndObject();
        }

        var bins = JsonDocument.Parse(bytes.ToArray()).RootElement.GetProperty("bins");
        Assert.Equal(
            [99, 1, 2, 9, 1],
            ((string[])["decoded", "miscorrected", "leastWrong", "mostWrong", "leastNodes"]).Select(name =>
                bins.GetProperty(name)[123].GetInt32()
            )
        );
    }

    [Fact]
    public void A_tape_that_many_threads_fill_holds_exactly_its_capacity()
    {
        var trace = new ReplayTrace(5000);
        Parallel.For(0, 50_000, _ => trace.Add(Packet(new Enrol(1))));

        Assert.True(trace.Full);
        Assert.Equal(5000, trace.Messages.Count(message => message is not null));
    }

    [Fact]
    public void A_tape_follows_only_the_first_batch_of_each_tree()
    {
        var trace = new ReplayTrace(100);
        foreach (
            var (call, batch) in new Collect[] { new(1, 0, 16), new(1, 16, 16), new(2, 32, 16), new(2, 48, 16) }.Index()
        )
        {
            trace.Add(Packet(batch, call: call));
            trace.Add(Packet(new PartialSum([], new Rope<int>([1]), 0, false), call: call) with { From = 1, To = 0 });
        }

        Assert.Equal(
            [(ReplayStep.Request, 0), (ReplayStep.Sum, 1), (ReplayStep.Request, 32), (ReplayStep.Sum, 1)],
            trace.Messages.Select(message => (message.Step, (int)message.Number))
        );
    }

    [Theory]
    [InlineData(48, -3)]
    [InlineData(-17, 180)]
    [InlineData(89, 0)]
    public void The_projection_keeps_distances_with_north_up_and_east_right(double latitude, double longitude)
    {
        Position[] places =
        [
            Position.FromDegrees(latitude, longitude - 0.1),
            Position.FromDegrees(latitude, longitude + 0.1),
            Position.FromDegrees(latitude + 0.2, longitude),
        ];
        var projection = new Projection(places);
        var (west, east, north) = (projection.Of(places[0]), projection.Of(places[1]), projection.Of(places[2]));

        Assert.Equal(places[0].DistanceTo(places[1]), east.X - west.X, tolerance: 0.1);
        Assert.Equal(places[0].DistanceTo(places[2]), double.Hypot(north.X - west.X, north.Y - west.Y), tolerance: 0.1);
        Assert.True(north.Y > west.Y);
    }

    private static Transmission Packet(Message body, int task = 0, int call = 0) =>
        new(
            TimeSpan.FromMilliseconds(12_345.678),
            0,
            1,
            new Packet(new TaskId(task), PacketKind.Call, call, Body: body),
            0,
            DeliveryOutcome.Delivered,
            TimeSpan.Zero
        );
}
