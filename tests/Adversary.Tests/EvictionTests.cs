using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using static Earshot.Adversary.Tests.SealedRuns;

namespace Earshot.Adversary.Tests;

/// <summary>Among the twelve members, n17 is the only way to n10, and n16 has no children.</summary>
public sealed class EvictionTests
{
    [Theory]
    [InlineData("drop", "n17", EvictionReason.Silent)]
    [InlineData("drop", "n16", EvictionReason.Silent)]
    [InlineData("jam", "n17", EvictionReason.SpoiledSums)]
    [InlineData("jam", "n10", EvictionReason.SpoiledSums)]
    [InlineData("replay", "n25", EvictionReason.SpoiledSums)]
    [InlineData("malformed", "n17", EvictionReason.Silent)]
    public void One_saboteur_is_named_and_nine_frames_in_ten_are_the_sum_of_the_others(
        string behaviour,
        string saboteur,
        EvictionReason reason
    )
    {
        var task = Sealed(12, frames: 1000).Where(behaviour, saboteur).Run();

        Assert.Equal(12, task.Members.Count);
        Assert.InRange(SumsOfAllBut(task, saboteur), 900, 1000);
        Assert.NotEmpty(task.Evictions);
        Assert.All(task.Evictions, spell => Assert.Equal((saboteur, reason), (spell.Node, spell.Reason)));
    }

    [Theory]
    [InlineData(Profile.Sealed, "forge")]
    [InlineData(Profile.Masked, "forge")]
    [InlineData(Profile.Masked, "jam")]
    public void A_member_that_makes_a_tables_rows_impossible_is_evicted(Profile profile, string behaviour)
    {
        using var folder = new TempFolder();
        var table = Constants(folder, rows: 400).With("sensors.table.rows_per_frame=2") with { Profile = profile };
        var task = table.Where(behaviour, "n17").Run();

        Assert.Equal(("n17", EvictionReason.SpoiledSums), (task.Evictions[0].Node, task.Evictions[0].Reason));
        Assert.Equal(0, task.Frames.Miscorrected);
        Assert.InRange(SumsOfAllBut(task, "n17"), 180, 200);
    }

    [Fact]
    public void A_forged_codeword_of_random_data_goes_unnoticed() =>
        Assert.Equal(12, Sealed(12).Where("forge", "n17").Run().Frames.Miscorrected);

    [Fact]
    public void A_jammer_is_found_where_a_roster_can_spare_only_one_member()
    {
        var task = Sealed(12, frames: 300, range: 100).With("min_group=11").Where("jam", "n17").Run();
        Assert.InRange(SumsOfAllBut(task, "n17"), 250, 300);
    }

    [Fact]
    public void Three_saboteurs_are_all_found()
    {
        var task = Sealed(12, frames: 400, range: 12).Where("jam", "n17", "n32").Where("drop", "n23").Run();

        Assert.Equal(["n17", "n23", "n32"], task.Evictions.Select(spell => spell.Node).Distinct().Order());
        Assert.InRange(SumsOfAllBut(task, "n17", "n23", "n32"), 300, 400);
    }

    [Theory]
    [InlineData("mute_child", "n10", 400)]
    [InlineData("hide_child", "n10", 300)]
    [InlineData("frame_member", "n32", 50)]
    public void A_node_that_another_makes_look_guilty_gets_back_in(string behaviour, string victim, int leastFrames)
    {
        var task = Sealed(12, frames: 600).Where(behaviour, "n17").Run();

        Assert.DoesNotContain(victim, task.FrameLog[40].Contributors);
        Assert.Contains(task.Evictions, spell => spell.Node == "n17");
        Assert.InRange(SumsOfAllBut(task, "n17"), leastFrames, 600);
    }

    [Fact]
    public void A_crash_evicts_nobody_however_long_it_lasts()
    {
        var task = Sealed(12, frames: 300).With("faults=[{kind: crash, node: n10, frame: 5, until_frame: 250}]").Run();

        Assert.Empty(task.Evictions);
        Assert.Equal(1, task.Frames.Lost);
        Assert.Equal(12, task.FrameLog[255].Contributors.Count);
    }

    private static int SumsOfAllBut(TaskResult task, params string[] saboteurs) =>
        task.FrameLog.Count(frame =>
            frame.Status == FrameStatus.Decoded
            && frame.Contributors.ToHashSet().SetEquals(task.Members.Except(saboteurs))
        );
}
