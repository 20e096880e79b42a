using Xunit.Abstractions;

namespace Earshot.TestKit.Tests;

public abstract class KitTest(ITestOutputHelper output) : NetworkTest(output)
{
    // n0 is the query node, and the tree is n0 - n1 - n2 - n3.
    protected const string Line = """
        seed: 5
        network: {grid: {columns: 4, rows: 1, spacing: 8}, range: 10}
        sensors: {random: {frames: 20}}
        code: {p: 251, n: 24, l: 8}
        protocol: {batch: 1, window: 1}
        tasks: [{name: sum, query: n0, nodes: 4}]
        """;

    protected const string Grid = """
        seed: 5
        network: {grid: {columns: 3, rows: 3, spacing: 8}, range: 10}
        sensors: {random: {frames: 40}}
        protocol: {batch: 2, window: 2}
        tasks: [{name: sum, query: n0, nodes: 9}]
        """;

    protected static TimeSpan Ms(double milliseconds) => TimeSpan.FromMilliseconds(milliseconds);

    protected static string FailureOf(Action action) => Assert.Throws<NetworkAssertionException>(action).Message;

    protected static PacketFilter SumsFrom(TestNetwork network, string node) =>
        network.Packets.From(node).OfKind(MessageKind.PartialSum);

    protected static List<PacketView> Record(PacketFilter filter)
    {
        var seen = new List<PacketView>();
        filter.Alter(packet =>
        {
            seen.Add(packet);
            return packet;
        });
        return seen;
    }
}
