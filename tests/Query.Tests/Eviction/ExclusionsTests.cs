using Earshot.Query.Eviction;

namespace Earshot.Query.Tests;

public sealed class ExclusionsTests
{
    private static readonly StandingTree Star = Layout.Star(8).Without();
    private static readonly StandingTree Line = Layout.Line(6).Without();

    [Theory]
    [InlineData(2, "7 6|5 4|3 2|1")]
    [InlineData(6, "7 6 5 4|3 2 1")]
    public void Blocks_of_what_a_roster_can_spare_and_at_most_half_cover_the_tree_from_afar(int spare, string blocks) =>
        Assert.StartsWith($"{blocks}|", Show(Exclusions.ForAnyone(Star, spare, [], 0)), StringComparison.Ordinal);

    [Theory]
    [InlineData(1, "7|6|5|4|3|2|1")]
    [InlineData(0, "")]
    [InlineData(-1, "")]
    public void With_less_than_two_to_spare_no_random_sets_follow(int spare, string all) =>
        Assert.Equal(all, Show(Exclusions.ForAnyone(Star, spare, [], 0)));

    [Fact]
    public void The_random_sets_are_as_large_as_can_be_spared_and_depend_on_the_frame_alone()
    {
        static Exclusion[] At(int frame) => [.. Exclusions.ForAnyone(Star, 3, [9], frame).Skip(3)];

        Assert.Equal(16, At(0).Length);
        Assert.All(At(0), exclusion => Assert.Equal(3, exclusion.Nodes.Intersect(Star.Others).Count()));
        Assert.All(At(0), exclusion => Assert.Equal([9], exclusion.Evicted));
        Assert.InRange(At(0).DistinctBy(exclusion => Show([exclusion])).Count(), 8, 16);
        Assert.Equal(Show(At(0)), Show(At(0)));
        Assert.NotEqual(Show(At(0)), Show(At(1)));
    }

    [Theory]
    [InlineData(1, "2|1|5|4|2|1")]
    [InlineData(2, "2|1|5 4|2 1")]
    public void To_clear_a_node_its_relays_are_left_out_first_and_it_never_is(int spare, string all)
    {
        Exclusion[] exclusions = [.. Exclusions.ToClear(3, Line, spare, [8, 9])];
        Assert.Equal(all, Show(exclusions));
        Assert.All(exclusions, exclusion => Assert.Equal([8, 9], exclusion.Evicted));
    }

    [Fact]
    public void With_nobody_to_spare_the_evicted_come_back_for_the_trials()
    {
        Exclusion[] exclusions = [.. Exclusions.ToClear(3, Line, spare: 0, [8, 9])];
        Assert.Equal("2|1|5 4|2 1", Show(exclusions));
        Assert.All(exclusions, exclusion => Assert.Empty(exclusion.Evicted));
    }

    private static string Show(IEnumerable<Exclusion> exclusions) =>
        string.Join('|', exclusions.Select(exclusion => string.Join(' ', exclusion.Nodes)));
}
