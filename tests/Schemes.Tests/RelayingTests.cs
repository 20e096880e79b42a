using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Node.Tests;
using Earshot.Query.Tests;
using static Earshot.Node.Tests.Fixture;

namespace Earshot.Schemes.Tests;

/// <summary>Under the raw profile a partial sum holds one layer of words for each contributor.</summary>
public sealed class RelayingTests
{
    private static readonly NetworkPolicy Raw = PolicyOf(new(Profile.Raw, 1));

    [Fact]
    public void A_node_sends_its_own_readings_and_then_each_childs_as_they_came()
    {
        var node = new LoneNode(NodeAt(5, Raw, [LoneNode.Parent, 6, 7])).Join([6, 7]);

        var sum = (PartialSum)
            node.Ask(LoneNode.Parent, new Collect(1, 0, 1), child => child == 6 ? Layers(6, 9) : Layers(7));

        Assert.Equal([5, 6, 9, 7], sum.Contributors.ToArray());
        Assert.Equal(Layers(5, 6, 9, 7).Symbols, sum.Symbols);
    }

    [Fact]
    public void The_query_actor_adds_the_layers_up()
    {
        var read = QueryFixture.ReaderOf(Raw).TryRead(Layers(2, 1, 9), 1, Symbols, [1, 2, 9]).Value;

        Assert.Equal(Enumerable.Repeat(12.0, Code.L), read.Frames[0].Values.Totals);
    }

    [Fact]
    public void With_no_contributor_the_sum_is_zero() =>
        Assert.Equal(
            new double[Code.L],
            QueryFixture.ReaderOf(Raw).TryRead(Layers(), 1, Symbols, []).Value.Frames[0].Values.Totals
        );

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1_000_000)]
    public void A_sum_that_names_more_or_fewer_nodes_than_it_has_layers_is_malformed(int named) =>
        Assert.False(Raw.TryUnpack(Layers(6, 7) with { Contributors = new(new int[named]) }, 1, out _));

    /// <summary>Every reading of a node is its address. A symbol modulo 251 takes one byte.</summary>
    private static PartialSum Layers(params int[] nodes) =>
        new([.. nodes.SelectMany(node => Enumerable.Repeat((byte)node, Code.L))], new Rope<int>(nodes), 0, false);
}
