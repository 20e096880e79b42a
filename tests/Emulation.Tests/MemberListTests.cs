using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

public sealed class MemberListTests : IDisposable
{
    private readonly TellingGrid grid = new(columns: 4, rows: 3, frames: 12, range: 1.5);

    public static TheoryData<Profile> Profiles => [.. Enum.GetValues<Profile>()];

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Exactly_the_listed_nodes_are_summed(Profile profile)
    {
        var result = Emulator.Run(Listing("n6, n0, n4, n5, n1") with { Profile = profile });

        Assert.Equal(["n0", "n1", "n4", "n5", "n6"], result.Tasks[0].Members);
        Assert.Equal(profile is Profile.Raw or Profile.Plain ? null : 5, result.Tasks[0].Limit);
        Assert.All(TellingGrid.Sums(result), sum => Assert.Equal(0b1110011, sum));
    }

    [Fact]
    public void A_member_with_no_path_through_members_is_named()
    {
        var result = Emulator.Run(Listing("n0, n1, n3, n11"));

        Assert.All(TellingGrid.Sums(result), sum => Assert.Equal(0b11, sum));
        Assert.Contains(result.Notices, notice =>
            notice.Contains("n11, n3 could not be reached from n0", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_member_that_is_down_is_named_and_no_other_node_takes_its_place()
    {
        var result = Emulator.Run(Listing("n0, n1, n4") with { Faults = [new CrashFault { Node = "n4" }] });

        Assert.All(TellingGrid.Sums(result), sum => Assert.Equal(0b11, sum));
        Assert.Contains(result.Notices, notice => notice.Contains("n4 did not join", StringComparison.Ordinal));
    }

    [Fact]
    public void A_member_that_starts_late_takes_its_place()
    {
        var late = new CrashFault { Node = "n4", UntilFrame = 2 };

        var sums = TellingGrid.Sums(
            Emulator.Run(Listing("n0, n1, n4").With("protocol.batch=1", "protocol.window=1") with { Faults = [late] })
        );

        Assert.Equal((0b11, 0b10011), (sums[0], sums[^1]));
    }

    [Theory]
    [InlineData("n1, n2", "leaves out its query node 'n0'")]
    [InlineData("n0, n1, n1", "names 'n1' twice")]
    [InlineData("n0, n99", "no node 'n99'")]
    [InlineData("", "leaves out its query node 'n0'")]
    public void A_list_that_cannot_be_a_task_is_refused(string members, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Emulator.Run(Listing(members))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_list_takes_no_other_bound() =>
        Assert.Contains(
            "cannot be given together",
            Assert.Throws<InputException>(() => Listing("n0, n1").With("tasks.0.hops=1")).Message,
            StringComparison.Ordinal
        );

    public void Dispose() => grid.Dispose();

    private Scenario Listing(string members) =>
        grid.Scenario.With("tasks.0.nodes=null", $"tasks.0.members=[{members}]");
}
