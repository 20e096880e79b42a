using Earshot.Codes;
using Earshot.Emulation.Results;
using Xunit.Abstractions;

namespace Earshot.TestKit.Tests;

public sealed class StandInTests(ITestOutputHelper output) : KitTest(output)
{
    [Fact]
    public void A_real_child_gives_its_codeword_with_one_error_and_forgets_a_closed_task()
    {
        var network = Start(Line);
        var parent = network.Replace("n0", TestActor);

        Ask(network, () => parent.Explore("n1"));
        Assert.Equal(["n1"], Ask(network, () => parent.Enrol("n1")).Nodes);
        var sum = Ask(network, () => parent.Collect("n1", firstFrame: 3, frames: 1));

        Assert.Equal(["n1"], sum.Nodes);
        Assert.Equal([3], sum.Frames);
        Assert.True(
            new ReedSolomonDecoder(new ReedSolomonCode(251, 24, 8)).TryDecode(sum.Symbols.ToArray(), out var errors)
        );
        Assert.Equal(1, errors);
        Assert.Equal(MessageKind.Accepted, Ask(network, () => parent.Close("n1")).Kind);
        Assert.Equal(MessageKind.Refused, Ask(network, () => parent.Collect("n1", 4, 1)).Kind);
    }

    [Fact]
    public void A_sealed_child_gives_a_frame_to_a_lawful_roster_once()
    {
        var network = Start(Line, "profile=sealed");
        var parent = network.Replace("n0", TestActor);
        Ask(network, () => parent.Explore("n1"));
        Ask(network, () => parent.Enrol("n1"));
        Ask(network, () => parent.Roster("n1", "n0", "n1", "n2", "n3"));

        Assert.Equal(["n1"], Ask(network, () => parent.Collect("n1", 0, 1)).Nodes);
        Assert.Empty(Ask(network, () => parent.Collect("n1", 0, 1)).Nodes);
    }

    [Theory]
    [InlineData("profile=paper")]
    [InlineData("profile=hardened")]
    public void A_probe_can_play_a_child_through_a_whole_task(string profile)
    {
        var network = Start(Line, profile, "sensors.random.frames=1");
        var child = network.Replace("n3", TestActor);

        while (network.Step())
        {
            if (HasMessages)
                child.Accept(ExpectMsg<PacketView>());
        }

        Assert.Equal("n2", network.Events.OfType<TreeFormed>().First().Parents["n3"]);
        network.AssertNothingLeftOver();
    }

    [Fact]
    public void A_childs_own_symbols_go_into_the_sum_and_a_refusal_leaves_it_out()
    {
        var network = Start(Line, "sensors.random.frames=2");
        var child = network.Replace("n3", TestActor);

        while (network.Step())
        {
            if (!HasMessages)
                continue;
            var request = ExpectMsg<PacketView>();
            if (request.Frames is [0])
                child.SendSum(request, Enumerable.Range(0, network.Code.N).Select(i => i * i * i));
            else if (request.Frames is [1])
                child.Refuse(request);
            else
                child.Accept(request);
        }

        var frames = network.RunToEnd().Tasks[0].FrameLog;
        Assert.Equal((FrameStatus.Undecodable, 4), (frames[0].Status, frames[0].Contributors.Count));
        Assert.Equal((FrameStatus.Decoded, 3), (frames[1].Status, frames[1].Contributors.Count));
    }

    [Fact]
    public void A_stand_in_reaches_only_its_neighbours_and_answers_only_requests()
    {
        var network = Start(Line);
        var parent = network.Replace("n0", TestActor);
        var answer = Ask(network, () => parent.Explore("n1"));

        Assert.Contains("neighbours are n1", Assert.Throws<ArgumentException>(() => parent.Explore("n2")).Message);
        Assert.Throws<ArgumentException>(() => parent.Accept(answer));
    }

    private PacketView Ask(TestNetwork network, Action send)
    {
        send();
        network.RunUntil(() => HasMessages, within: Ms(4));
        return ExpectMsg<PacketView>();
    }
}
