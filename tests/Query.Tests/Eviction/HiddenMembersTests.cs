using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

/// <summary>Member 3 is reached through relay 1, or without that through node 2.</summary>
public sealed class HiddenMembersTests
{
    private static readonly Layout Diamond = new((0, 1), (0, 2), (1, 3), (2, 3));

    private readonly HiddenMembers hidden = new();

    [Fact]
    public void A_probe_is_due_a_first_term_after_a_member_was_first_missed()
    {
        Lose(Diamond, 3, frame: 10);
        hidden.OnTree(Diamond.Without(3), [], 50);
        hidden.StartIfDue(73);

        Assert.False(hidden.IsProbing);
        Assert.Equal([false, true], [hidden.IsDue(73), hidden.IsDue(74)]);
    }

    [Fact]
    public void A_member_that_is_back_needs_no_probe()
    {
        Lose(Diamond, 3);
        hidden.OnTree(Diamond.Without(), [], 20);
        Assert.False(hidden.IsDue(10_000));
    }

    [Theory]
    [InlineData(new[] { 2 }, new int[0])]
    [InlineData(new[] { 1, 3 }, new int[0])]
    [InlineData(new[] { 3 }, new[] { 3 })]
    public void Nobody_is_suspected_if_the_member_had_no_relay_lost_it_too_or_is_evicted(int[] missing, int[] evicted)
    {
        hidden.OnTree(Diamond.Without(), [], 0);
        hidden.OnTree(Diamond.Without(missing), evicted, 0);
        Assert.False(hidden.IsDue(10_000));
    }

    [Fact]
    public void A_relay_hides_a_member_that_turns_up_without_it_and_is_missing_with_it()
    {
        Lose(Diamond, 3);
        hidden.StartIfDue(64);
        Assert.Equal([1], hidden.Barred);
        Assert.Null(hidden.OnProbed(Diamond.Without(1)));
        Assert.Empty(hidden.Barred);

        Assert.Equal(1, hidden.OnProbed(Diamond.Without(3)));
        Assert.False(hidden.IsProbing);
        Assert.False(hidden.IsDue(10_000));
    }

    [Theory]
    [InlineData(new int[0])]
    [InlineData(new[] { 1, 3 })]
    public void A_relay_is_not_blamed_if_the_second_tree_has_the_member_or_lacks_the_relay(int[] missing)
    {
        Lose(Diamond, 3);
        hidden.StartIfDue(64);
        hidden.OnProbed(Diamond.Without(1));

        Assert.Null(hidden.OnProbed(Diamond.Without(missing)));
        Assert.False(hidden.IsProbing);
    }

    [Fact]
    public void A_member_that_is_down_is_probed_for_ever_less_often_up_to_the_longest_term()
    {
        Lose(Diamond, 3);
        var frame = 0;
        foreach (var wait in (int[])[64, 128, 256, 512, 1024, 2048, .. Enumerable.Repeat(4096, 70)])
        {
            frame += wait;
            Assert.Equal([false, true], [hidden.IsDue(frame - 1), hidden.IsDue(frame)]);
            hidden.StartIfDue(frame);
            Assert.Null(hidden.OnProbed(Diamond.Without(1, 3)));
            Assert.False(hidden.IsProbing);
        }
    }

    [Fact]
    public void A_round_takes_each_relay_in_turn_nearest_first()
    {
        var line = Layout.Line(4);
        Lose(line, 3);
        foreach (var relay in (int[])[2, 1])
        {
            hidden.StartIfDue(64);
            hidden.StartIfDue(64);
            Assert.Equal([relay], hidden.Barred);
            hidden.OnProbed(line.Without(relay));
        }

        Assert.Equal([false, true], [hidden.IsDue(191), hidden.IsDue(192)]);
    }

    [Fact]
    public void A_relay_is_remembered_after_the_member_has_come_by_another_way()
    {
        hidden.OnTree(Diamond.Without(), [], 0);
        hidden.OnTree(Diamond.Without(1), [1], 0);
        hidden.OnTree(Diamond.Without(2, 3), [], 0);
        hidden.StartIfDue(64);
        Assert.Equal([1], hidden.Barred);
    }

    private void Lose(Layout layout, int member, int frame = 0)
    {
        hidden.OnTree(layout.Without(), [], 0);
        hidden.OnTree(layout.Without(member), [], frame);
    }
}
