using System.Diagnostics;
using Earshot.Codes;

namespace Earshot.Benchmarks.Cluster;

/// <summary>Codewords a second from this process to another: through Earshot's post, and as one Akka.Remote message each.</summary>
internal static class ClusterBenchmark
{
    private const string AsReceiver = "--receiver";
    private const int WarmUpRounds = 2;
    private const int Rounds = 5;
    private const double Target = 4;

    /// <summary>Exits with 1 if Earshot is not four times as fast.</summary>
    public static int Run(string[] args)
    {
        if (args is not ([] or [AsReceiver]))
        {
            Console.Error.WriteLine("The cluster suite takes no arguments.");
            return 2;
        }

        var word = PackedCodeword();
        using Channel plain = new PlainChannel(word), batched = new BatchedChannel(word);
        if (args is [])
            return Measure(plain, batched, word.Length);

        Console.WriteLine(plain.Address);
        Console.WriteLine(batched.Address);
        Console.In.ReadToEnd();
        return 0;
    }

    private static int Measure(Channel plain, Channel batched, int wordBytes)
    {
        string[] self = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet" ? [typeof(ClusterBenchmark).Assembly.Location] : [];
        using var receiver = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, [.. self, "cluster", AsReceiver]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        var (plainEnd, batchedEnd) = (receiver.StandardOutput.ReadLine()!, receiver.StandardOutput.ReadLine()!);

        // The two take turns, so that a change in the machine's load falls on both.
        var rounds = Enumerable.Range(0, WarmUpRounds + Rounds).Select(_ => (Plain: plain.Rate(plainEnd), Batched: batched.Rate(batchedEnd))).ToList()[WarmUpRounds..];
        receiver.StandardInput.Close();
        receiver.WaitForExit();

        var (slow, fast) = (Median(rounds.Select(round => round.Plain)), Median(rounds.Select(round => round.Batched)));
        Console.WriteLine($"Codewords of {wordBytes} bytes a second between two processes, the median of {Rounds} rounds of {Channel.Burst:N0}:");
        Console.WriteLine($"  Akka.Remote, one per message  {slow,10:N0}");
        Console.WriteLine($"  Earshot, one per packet       {fast,10:N0}  {fast / slow:0.0} times as many (the target is {Target})");
        return fast >= Target * slow ? 0 : 1;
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
