using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Words;

namespace Earshot.Adversary.Conducts;

/// <summary>Reports a false reading in a well-formed word: the far end of a table's scale, or a loud tone.</summary>
internal sealed class Poisoner(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    private const int SamplesPerCycle = 16;

    public override void Reading(TaskId task, int frame, Span<double> readings)
    {
        var format = PostIn(task).Format;
        for (var i = 0; i < readings.Length; i++)
        {
            readings[i] = format switch
            {
                FixedPointFormat { Scale: var scale } =>
                    scale.Resolution * (2 * readings[i] > scale.Resolution * (scale.Min + scale.Max) ? scale.Min : scale.Max),
                SampleFormat audio => audio.Step * Code.Field.Prime / 8 * double.SinPi(2.0 * (((long)frame * readings.Length) + i) / SamplesPerCycle),
                _ => readings[i] + 1,
            };
        }
    }
}

/// <summary>Sends noise in place of its subtree's sum.</summary>
internal sealed class Jammer(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    protected override void Tamper(TaskId task, Collect batch, Span<int> words) =>
        new KeyedRandom(Address, Purpose.Attack, task.Index, batch.First).Fill(words, Code.Field.Prime);
}

/// <summary>Joins every tree and then sends no sums.</summary>
internal sealed class Dropper(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    public override Message? Sending(TaskId task, int neighbour, Message message) => message is PartialSum ? null : message;
}

/// <summary>Sends its first word again for every later frame.</summary>
internal sealed class Replayer(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    private readonly Dictionary<TaskId, int[]> firstWords = [];

    protected override void Tamper(TaskId task, Collect batch, Span<int> words)
    {
        if (!firstWords.TryGetValue(task, out var first))
            firstWords[task] = first = words[..Code.N].ToArray();
        for (var at = 0; at < words.Length; at += Code.N)
            first.CopyTo(words[at..]);
    }
}

/// <summary>Sends packets that pass their checksum and break the protocol, each in another way than the last.</summary>
internal sealed class Mangler(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    private int sums;
    private int calls;

    public override Message? Sending(TaskId task, int neighbour, Message message) => message switch
    {
        PartialSum sum => Mangle(sum),
        Collect collect => Mangle(collect),
        _ => message,
    };

    private Message Mangle(PartialSum sum) => (sums++ % 7) switch
    {
        0 => sum with { Symbols = sum.Symbols[..^1] },
        1 => sum with { Symbols = [.. sum.Symbols, .. sum.Symbols] },
        2 => sum with { Symbols = [.. sum.Symbols.Select(_ => byte.MaxValue)] },
        3 => sum with { Contributors = new Rope<int>(new int[Coalition.Policy.NodeCount + 1]) },
        4 => Census.Empty,
        5 => sum with { Contributors = new Rope<int>([Address, Address]) },
        _ => sum with { Contributors = new Rope<int>([int.MinValue]) },
    };

    private Collect Mangle(Collect collect) => (calls++ % 3) switch
    {
        0 => collect with { Count = 0 },
        1 => collect with { Count = int.MaxValue },
        _ => collect with { First = int.MaxValue },
    };
}
