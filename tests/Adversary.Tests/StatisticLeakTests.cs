using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using static Earshot.Adversary.Tests.SealedRuns;

namespace Earshot.Adversary.Tests;

/// <summary>The query node and its four neighbours. All have kwh, and in the second row only n17 has kvarh.</summary>
public sealed class StatisticLeakTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("hardened", 1, null)]
    [InlineData("sealed", 4, true)]
    public void The_leak_checker_sees_a_lone_reading_in_another_column_unless_a_roster_leaves_it_out(
        string profile,
        int smallest,
        bool? holds
    )
    {
        var leak = TwoColumns().With($"profile={profile}", "network.range=12").Where("eavesdrop", "n24").Valid().Leak;
        Assert.Equal((smallest, holds), (leak.SmallestGroup, leak.ClaimHolds));
    }

    [Fact]
    public void An_attack_on_sums_still_reads_the_tasks_value()
    {
        var attack = TwoColumns().With("profile=paper").Where("difference", "n24").Valid().Tasks[0].Attack;
        Assert.Equal((1, 1.0), (attack.SmallestPart, attack.ReadingsRecovered));
    }

    [Fact]
    public void The_checker_notices_a_statistic_that_is_wrong_while_the_value_is_right()
    {
        var options = new RunOptions { Behaviours = new Dictionary<string, IBehaviour> { ["liar"] = new Liar() } };

        var row = Emulator.Run(TwoColumns().With("profile=plain").Where("liar", "n17"), options).Tasks[0].Rows[0];

        Assert.Equal((15, 15, FrameStatus.Miscorrected), (row.Value, row.Truth, row.Status));
    }

    public void Dispose() => folder.Dispose();

    private Scenario TwoColumns()
    {
        var file = folder.Write(
            "readings.csv",
            "time,id,kwh,kvarh\n1,n17,1,10\n1,n23,2,20\n1,n24,3,30\n1,n25,4,40\n1,n31,5,50\n"
                + "2,n17,6,60\n2,n23,7,\n2,n24,8,\n2,n25,9,\n2,n31,1,\n"
        );
        return (
            Sealed(5) with
            {
                Sensors = new()
                {
                    Table = new()
                    {
                        File = file,
                        Node = "id",
                        Value = "kwh",
                    },
                },
            }
        ).With("tasks.0.statistics=[{name: spread, kind: variance, of: kvarh}]");
    }

    private sealed class Liar : IBehaviour
    {
        public void OnReadings(Turn turn, Span<double> readings) => readings[1] = 60;
    }
}
