using System.Diagnostics;
using Earshot.Codes;
using Earshot.Emulation.Scenarios;

namespace Earshot.Benchmarks.Cluster;

/// <summary>
/// Codewords a second from this process to another: through Earshot's transport, and as one Akka.Remote message each.
/// </summary>
internal static class ClusterBenchmark
{
    private const string AsReceiver = "--receiver";
    private const int WarmUpRounds = 4;
    private const int Rounds = 5;
    private const double Target = 4;

    /// <summary>Exits with 1 if Earshot, as it runs by default, is not four times as fast.</summary>
    public static int Run(string[] args)
    {
        if (args is not ([] or [AsReceiver]))
        {
            Console.Error.WriteLine("The cluster suite takes no arguments.");
            return 2;
        }

        var word = PackedCodeword();
        var batch = new ProtocolSpec().Batch;
        using Channel plain = new PlainChannel(word),
            single = new BatchedChannel(word, 1),
            usual = new BatchedChannel(word, batch);
        Channel[] channels = [plain, single, usual];
        if (args is [AsReceiver])
        {
            Console.WriteLine(string.Join(' ', channels.Select(channel => channel.Address)));
            Console.In.ReadToEnd();
            return 0;
        }

        var rates = Measure(channels);
        Console.WriteLine(
            $"Codewords of {word.Length} bytes a second between two processes, "
                + $"the median of {Rounds} rounds of {Channel.Burst:N0}:"
        );
        string[] labels =
        [
            "Akka.Remote, one per message",
            "Earshot, protocol.batch = 1",
            $"Earshot, protocol.batch = {batch} (the default)",
        ];
        foreach (var (label, rate) in labels.Zip(rates))
            Console.WriteLine($"  {label,-44}{rate,10:N0}{rate / rates[0],7:0.0}x");
        Console.WriteLine($"The target for the default is {Target}x.");
        return rates[^1] >= Target * rates[0] ? 0 : 1;
    }

    private static double[] Measure(Channel[] channels)
    {
        string[] self =
            Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
                ? [typeof(ClusterBenchmark).Assembly.Location]
                : [];
        using var receiver = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, [.. self, "cluster", AsReceiver])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
        var farEnds = receiver.StandardOutput.ReadLine()!.Split(' ');

        // The channels take turns, so that a change in the machine's load falls on all.
        var rounds = Enumerable
            .Range(0, WarmUpRounds + Rounds)
            .Select(_ => channels.Zip(farEnds, (channel, farEnd) => channel.Rate(farEnd)).ToArray())
            .ToList()[WarmUpRounds..];
        receiver.StandardInput.Close();
        receiver.WaitForExit();
        return [.. channels.Select((_, i) => Median(rounds.Select(round => round[i])))];
    }

    private static double Median(IEnumerable<double> rates) => rates.Order().ElementAt(Rounds / 2);

    private static byte[] PackedCodeword()
    {
        var code = new ReedSolomonCode(1021, 255, 224);
        var (word, packed) = (new int[code.N], new byte[SymbolPacking.ByteCount(code.N, code.Field.SymbolBits)]);
        code.Encode([.. Enumerable.Range(1, code.L)], word);
        SymbolPacking.Pack(word, code.Field.SymbolBits, packed);
        return packed;
    }
}
