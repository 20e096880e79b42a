using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;
using Earshot.Node.Formats;

namespace Earshot.Emulation.Tests;

/// <summary>The checker must be able to fail.</summary>
public sealed class CheckerTests
{
    private static readonly Scenario Line = Scenario.Parse(
        """
        seed: 1
        network: {grid: {columns: 4, rows: 1, spacing: 1}, range: 1}
        sensors: {random: {frames: 10}}
        tasks: [{query: n0, nodes: 3}]
        """
    );

    [Fact]
    public void A_node_counted_twice_makes_the_run_invalid()
    {
        var deployment = Deployment.Build(Line, Clock.Virtual);
        var result = Run(deployment with { Sensors = new Doubling(deployment.Sensors) });

        Assert.Equal((Verdict.Invalid, 10), (result.Verdict, result.Tasks[0].Frames.Miscorrected));
        Assert.Equal(
            "task1: 10 frames within the limit gave no right sum; the first is frame 0, miscorrected.",
            Assert.Single(result.Failures)
        );
    }

    [Fact]
    public void A_wrong_tree_makes_the_run_invalid()
    {
        var deployment = Deployment.Build(Line, Clock.Virtual);
        var result = Run(
            deployment with
            {
                Tasks = [deployment.Tasks[0] with { Expected = deployment.Tasks[0].Expected[..2] }],
            }
        );
        Assert.Contains("the tree is not the one", Assert.Single(result.Failures));
    }

    [Fact]
    public void A_run_that_does_not_end_is_invalid() =>
        Assert.Contains(
            "The run hung: a task never ended.",
            Emulator.Run(Line, new RunOptions { EventBudget = 20 }).Failures
        );

    [Fact]
    public void State_that_outlives_its_task_is_found()
    {
        var deployment = Deployment.Build(Line, Clock.Virtual);
        var host = LocalNodeHost.ForAllNodes(deployment, null, new RunOptions());
        host.Local.DeviceOf(3).Node.Counters.OpenTasks++;

        Assert.Equal(
            "After every task had ended, state was left in n3.",
            Assert.Single(Emulator.Run(deployment, _ => host, new RunOptions(), default).Failures)
        );
    }

    [Fact]
    public void A_sum_that_wraps_is_graded_overflowed()
    {
        using var grid = new TellingGrid(3, 1, frames: 2);
        var deployment = Deployment.Build(grid.Scenario, Clock.Virtual);
        var result = Run(
            deployment with
            {
                Policy = new(
                    deployment.Policy.Scheme,
                    new(new Codes.ReedSolomonCode(101, 100, 2), 1, 2),
                    3,
                    deployment.Policy.Timing
                ),
                Sensors = new Wrapping(deployment.Sensors),
            }
        );

        Assert.Equal(2, result.Tasks[0].Frames.Overflowed);
    }

    [Theory]
    [InlineData("{members: [n2, n1, n0], nodes: 3, decoded: 1, complete: 1}", null)]
    [InlineData("{members: [n0, n1, n3]}", "expected other members (missing: n3; unexpected: n2).")]
    [InlineData("{nodes: 4}", "expected 4 members, and there were 3.")]
    [InlineData("{never_decodes: true}", "expected no frame to decode, and 10 of 10 did.")]
    [InlineData(
        "{decoded: 1, complete: 1}",
        "expected complete frames, and only 1 of 3 nodes ever joined.",
        "{kind: loss, rate: 1}"
    )]
    [InlineData(
        "{complete: 0.6}",
        "expected at least 60% of frames to hold every member, and 5 of 10 did.",
        "{kind: crash, node: n2, frame: 5}"
    )]
    [InlineData(
        "{decoded: 0.6}",
        "expected at least 60% of frames to decode, and 5 of 10 did.",
        "{kind: crash, node: n0, frame: 5}"
    )]
    public void Expectations_are_held_against_the_result(string expect, string? failure, string fault = "") =>
        Assert.Equal(
            failure is null ? [] : [$"task1: {failure}"],
            Emulator.Run(Line.With($"expect={expect}", $"faults=[{fault}]")).Failures
        );

    [Theory]
    [InlineData("expect={snr_db: 10}", "Only a simulated talker")]
    [InlineData("expect={members: [n0, n9]}", "no node 'n9'")]
    [InlineData("faults=[{kind: delay, max: 2000h}]", "over an hour")]
    [InlineData("protocol.retry_after=2h", "over an hour")]
    [InlineData("network.grid.spacing=1e300", "spacing")]
    public void What_no_run_could_honour_is_bad_input(string setting, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Emulator.Run(Line.With(setting))).Message);

    [Theory]
    [InlineData("faults=[{kind: crash, node: n1, at: 5s}]", "faults.0 never strikes: it starts at 5000 ms")]
    [InlineData("protocol.retry_after=1us", "protocol.retry_after is shorter than the slowest round trip, 4ms")]
    public void A_setting_that_cannot_do_what_it_seems_to_is_pointed_out(string setting, string notice) =>
        Assert.Contains(Emulator.Run(Line.With(setting)).Notices, given =>
            given.StartsWith(notice, StringComparison.Ordinal)
        );

    private static RunResult Run(Deployment deployment) => Emulator.Run(deployment, new RunOptions(), default);

    /// <summary>The first sensor opened for n1 is the actor's, and reads double. The checker's does not.</summary>
    private sealed record Doubling(SensorSuite Honest) : SensorSuite(Honest.Spec, Honest.Frames)
    {
        public override int SymbolsUsed => Honest.SymbolsUsed;

        public override Calibration Calibrate(int task, int[] roster)
        {
            var (honest, opened) = (Honest.Calibrate(task, roster), 0);
            return new Calibration(honest.Statistic, node =>
                honest.Open(node) is var feed && node == 1 && opened++ == 0
                    ? feed with
                    {
                        Sensor = new Scaled(feed.Sensor, 2),
                    }
                    : feed
            );
        }
    }

    /// <summary>Readings of 10, 20 and 40 each fit between ±50, and their sum does not.</summary>
    private sealed record Wrapping(SensorSuite Honest) : SensorSuite(Honest.Spec, Honest.Frames)
    {
        public override int SymbolsUsed => Honest.SymbolsUsed;

        public override Calibration Calibrate(int task, int[] roster)
        {
            var format = new SampleFormat(new Codes.PrimeField(101), 2, 1);
            return new Calibration(new BeamSum(format, 50), node => new Feed(
                new Scaled(new ColumnSensor([1, 1, 1, 1]), 10 << node),
                format
            ));
        }
    }

    private sealed record Scaled(ISensor Sensor, double Factor) : ISensor
    {
        public void Read(int frame, Span<double> readings)
        {
            Sensor.Read(frame, readings);
            foreach (ref var reading in readings)
                reading *= Factor;
        }
    }
}
