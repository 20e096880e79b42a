using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Tests;

/// <summary>
/// Ten nodes in a line, each hearing only the next. They belong to two feeders in turn, so every hop of one group goes
/// through a node of the other. Node i always reads 2^i.
/// </summary>
public sealed class GroupRelayTests : IDisposable
{
    private const int Frames = 80;

    private readonly TellingGrid grid = new(10, 1, Frames);
    private readonly TempFolder folder = new();
    private readonly Scenario street;

    public GroupRelayTests()
    {
        var nodes = Enumerable.Range(0, 10).Select(i => $"n{i},{i},0,{(i % 2 == 0 ? "even" : "odd")}\n");
        var network = new NetworkSpec
        {
            Positions = folder.Write("street.csv", $"id,x,y,feeder\n{string.Concat(nodes)}"),
            Range = 1,
        };
        street = (grid.Scenario with { Network = network }).With(
            "tasks=[{name: town, groups: {by: feeder, min_size: 5, max_size: 5}}]"
        );
    }

    [Theory]
    [InlineData(Profile.Raw)]
    [InlineData(Profile.Plain)]
    [InlineData(Profile.Paper)]
    [InlineData(Profile.Masked)]
    [InlineData(Profile.Sealed)]
    public void Nodes_of_another_group_relay_and_add_neither_readings_nor_errors(Profile profile)
    {
        var result = Emulator.Run(street.With("expect={task: town, complete: 1}") with { Profile = profile });
        var even = result.Tasks.Single(task => task.Area == "even");

        Assert.Empty(result.Failures);
        Assert.All(even.Rows, row => Assert.Equal((0b01_0101_0101, 5), (row.Value, row.Contributors)));
        Assert.All(even.FrameLog, frame => Assert.InRange(frame.WrongSymbols, 0, 5));
        Assert.Equal(["n1", "n3", "n5", "n7"], even.Parents.Keys.Except(even.Members).Order());
        Assert.All(result.Towns[0].Rows, row => Assert.Equal(1023, row.Value));
    }

    [Fact]
    public void A_member_that_only_a_relay_can_hear_rejoins_after_a_crash()
    {
        var result = Emulator.Run(street.With("faults=[{kind: crash, node: n0, frame: 5, until_frame: 10}]"));
        var even = result.Tasks.Single(task => task.Area == "even");

        Assert.Empty(result.Failures);
        Assert.Equal([4, 5], [even.Rows[8].Contributors, even.Rows[^1].Contributors]);
    }

    [Fact]
    public void A_town_is_complete_only_if_every_group_is()
    {
        var result = Emulator.Run(
            street.With("expect={task: town, complete: 1}", "faults=[{kind: crash, node: n0, frame: 5}]")
        );

        Assert.Equal(5, result.Towns[0].CompleteFrames);
        Assert.StartsWith(
            "town: expected at least 100% of frames to hold every node of the layout",
            result.Failures[0]
        );
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(5, 4)]
    [InlineData(10, 8)]
    [InlineData(20, 16)]
    public void The_default_min_group_is_close_to_min_size(int minSize, int minGroup) =>
        Assert.Equal(
            minGroup,
            RosterPlanner.DefaultMinGroup(
                street.With("tasks.0.groups.max_size=30", $"tasks.0.groups.min_size={minSize}"),
                30
            )
        );

    [Fact]
    public void The_default_reach_lets_any_member_stand_by_and_a_given_one_only_those_near_enough()
    {
        var (wide, narrow) = (Plan("profile=masked"), Plan("profile=masked", "reach=6"));

        Assert.Equal((8, 4), (wide.Scenario.Reach, wide.Tasks[0].Standbys.Length));
        Assert.Equal(2, narrow.Tasks[0].Standbys.Length);

        Deployment Plan(params string[] keys) => Deployment.Build(street.With(keys), Clock.Virtual);
    }

    public void Dispose()
    {
        grid.Dispose();
        folder.Dispose();
    }
}
