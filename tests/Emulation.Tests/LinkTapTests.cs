using Earshot.Codes;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Messages;
using Earshot.Radio.Channels;

namespace Earshot.Emulation.Tests;

/// <summary>Listens on every link at once.</summary>
public sealed class LinkTapTests
{
    private const int Columns = 5;

    [Fact]
    public void Only_corrupted_codewords_carry_data_and_only_between_neighbours()
    {
        var (result, packets) = Tap(offset: 0);
        var (_, withOtherReadings) = Tap(offset: 3);

        // All that changes on the air when every reading changes is the symbols of partial sums.
        Assert.Equal(packets.Select(WithoutSymbols), withOtherReadings.Select(WithoutSymbols));

        var ids = result.Deployment.Layout.Ids.Select(id => int.Parse(id[1..], null)).ToArray();
        Assert.All(packets, sent =>
            Assert.Equal(
                1,
                Math.Abs((ids[sent.From] % Columns) - (ids[sent.To] % Columns))
                    + Math.Abs((ids[sent.From] / Columns) - (ids[sent.To] / Columns))
            )
        );

        var code = result.Deployment.Policy.Code;
        var decoder = new ReedSolomonDecoder(result.Deployment.Policy.Settings.Code);
        var sums = packets.Where(sent => sent.Packet.Body is PartialSum).ToList();
        Assert.Equal(14 * 20, sums.Count);
        Assert.All(sums, sent =>
        {
            var (sum, word) = ((PartialSum)sent.Packet.Body, new int[code.N]);
            Assert.Equal(((code.N * 17) + 7) / 8, sum.Symbols.Length);
            Assert.True(SymbolPacking.TryUnpack(sum.Symbols, code.Field, word));
            Assert.True(decoder.TryDecode(word, out var errors));
            Assert.InRange(errors, 1, sum.Contributors.Count);
            Assert.Equal(result.Tasks[0].Parents[$"n{ids[sent.From]}"], $"n{ids[sent.To]}");
        });
    }

    [Fact]
    public void A_retry_resends_the_same_word_and_the_counters_add_up()
    {
        var (result, packets) = Tap(offset: 0, "faults=[{kind: loss, rate: 0.3}]");

        var replies = packets
            .Where(sent => sent.Packet.Body is PartialSum)
            .GroupBy(sent => (sent.From, sent.Packet.CallId))
            .Where(copies => copies.Count() > 1)
            .ToList();
        Assert.NotEmpty(replies);
        Assert.All(replies, copies =>
            Assert.Single(copies.Select(sent => Convert.ToHexString(PacketWriter.ToBytes(sent.Packet))).Distinct())
        );

        var task = result.Tasks[0];
        Assert.Equal(
            (packets.Count, packets.Sum(sent => PacketWriter.ToBytes(sent.Packet).Length)),
            (task.Traffic.Messages, task.Traffic.Bytes)
        );
        Assert.All(packets.CountBy(sent => result.Deployment.Layout.Ids[sent.From]), node =>
            Assert.Equal(node.Value, task.NodeTraffic[node.Key].Messages)
        );
        Assert.True(task.Traffic.Retries >= replies.Count);
    }

    private static string WithoutSymbols(Transmission sent)
    {
        var packet = sent.Packet.Body is PartialSum sum
            ? sent.Packet with
            {
                Body = sum with { Symbols = new byte[sum.Symbols.Length] },
            }
            : sent.Packet;
        return $"{sent.Time} {sent.From} {sent.To} {Convert.ToHexString(PacketWriter.ToBytes(packet))}";
    }

    private static (RunResult Result, List<Transmission> Packets) Tap(int offset, params string[] settings)
    {
        using var folder = new TempFolder();
        var nodes = Enumerable.Range(0, 25);
        var rows = Enumerable
            .Range(0, 20)
            .Select(time => $"{time},{string.Join(',', nodes.Select(node => (node * time) + offset))}\n");
        folder.Write(
            "readings.csv",
            $"time,{string.Join(',', nodes.Select(node => $"n{node}"))}\n{string.Concat(rows)}"
        );
        var packets = new List<Transmission>();
        var scenario = Scenario.Parse(
            """
            seed: 1
            network: {grid: {columns: 5, rows: 5, spacing: 1}, range: 1}
            code: {p: 65537, n: 32, l: 2}
            protocol: {batch: 1, retry_after: 1s}
            sensors: {table: {file: readings.csv, min: 0, max: 1000}}
            tasks: [{query: n6, nodes: 15}]
            """,
            folder.Root,
            settings
        );
        return (Emulator.Run(scenario, new RunOptions { Tap = packets.Add }), packets);
    }
}
