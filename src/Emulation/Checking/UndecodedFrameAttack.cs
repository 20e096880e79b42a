using Earshot.Adversary.Analysis;
using Earshot.Adversary.Attacks;
using Earshot.Adversary.Listening;
using Earshot.Emulation.Results;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Node.Summing;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Measures how much a compromised query node could recover from a task's undecodable frames, by running every attack
/// on words against a sample of them. The attacks see only what the query node has. The true sum is used to grade them,
/// and to skip attempts that are certain to fail.
/// </summary>
internal sealed class UndecodedFrameAttack(NetworkPolicy policy, long seed, int task, int query)
{
    private const int MostWords = 48;
    private const int FewestWords = 8;
    private const int MostTasks = 12;

    // The budget counts multiplications rather than time, so that the result does not depend on the machine.
    private const long MostWork = 400_000_000;

    // The most that a code's length times its number of parity symbols may be. The time to decode a word grows with
    // that product.
    private const int LargestCode = 1 << 16;

    private readonly WordSample sample = new();

    public bool IsEnabled { get; } = Obstacle(policy.Code, task) is null;

    /// <summary>Why a task's frames are not attacked, as the end of a sentence. Null if they are.</summary>
    public static string? Obstacle(WordCode code, int task) =>
        (long)code.N * (code.N - code.L) > LargestCode
            ? $"the code [{code.N},{code.L}] is too long to attack within a run"
        : task >= MostTasks ? $"a run attacks only its first {MostTasks} tasks"
        : null;

    public void Add(SampledWord word) => sample.Add(word);

    /// <summary>
    /// The measurement, which is made when it is first read. Null if no frame was undecodable, or if there is an
    /// <see cref="Obstacle"/>.
    /// </summary>
    public Lazy<RecoveryResult>? Of(FrameCounts frames) =>
        IsEnabled && frames.Undecodable > 0 ? new(() => Measure(frames)) : null;

    private RecoveryResult Measure(FrameCounts frames)
    {
        List<IWordAttack> attacks =
        [
            .. AttackCatalog
                .Behaviours.Select(behaviour => behaviour.WordAttack(policy, Attacker.DefaultBudget))
                .OfType<IWordAttack>(),
        ];
        using var maker = new WordMaker(policy, new Secrets(seed, query), new TaskId(task));
        var feeds = new Dictionary<Sensors.Calibration, Feed>();
        var (tried, exact, values) = (0, 0, 0.0);

        // In order of time, since an attack may learn from the frames before.
        foreach (var word in sample.Spread().Take(MostWords).OrderBy(word => word.Frame))
        {
            if (tried >= FewestWords && attacks.Sum(attack => attack.Work) > MostWork)
            {
                break;
            }

            if (!feeds.TryGetValue(word.Calibration, out var feed))
            {
                feeds[word.Calibration] = feed = word.Calibration.Open(query);
            }

            var right = Attack(word, maker, feed, attacks);
            (tried, exact, values) = (tried + 1, exact + (right == 1 ? 1 : 0), values + right);
        }

        return new RecoveryResult(OfAll(exact), OfAll(values), tried, exact);

        double OfAll(double hits) =>
            Math.Round((frames.Decoded + (frames.Undecodable * hits / tried)) / frames.Total, 6);
    }

    private static bool[] Differences(int[] word, int[] other) => [.. word.Select((symbol, at) => symbol != other[at])];

    /// <summary>The share of the frame's values that the attacks get exactly.</summary>
    private double Attack(SampledWord word, WordMaker maker, Feed feed, List<IWordAttack> attacks)
    {
        var (field, own) = (policy.Code.Field, OwnCodeword(word, maker, feed));
        int[] sent = [.. own];
        maker.ApplyErrors(word.Frame, policy.Code.Lambda, sent);
        var truth = Subtract(word.Truth, own);

        // The query node subtracts its own word. If the scenario compromises it, it may have added no errors to that
        // word, and it would know. So both forms are tried, and the one that leaves fewer errors is used.
        var honest = new[] { Subtract(word.Received, sent), Subtract(word.Received, own) }.MinBy(rest =>
            Differences(rest, truth).Count(differs => differs)
        )!;
        var (group, wrong) = (new Group([.. word.Contributors.Except([query])], honest), Differences(honest, truth));
        var frame = new ObservedFrame(new TaskId(task), word.Frame, [group], new Group([query], own), feed.Format);
        var analysis = new TranscriptAnalysis(policy, false, attacks.FindAll(attack => attack.IsWorthTrying(wrong)));
        return analysis.Solve(frame, group, []) is { } guess
            ? ShareRight(word.Calibration.Format, guess, policy.Code.MessageIn(truth))
            : 0;

        int[] Subtract(int[] sum, int[] part)
        {
            int[] rest = [.. sum];
            field.SubtractFrom(rest, part);
            return rest;
        }
    }

    private int[] OwnCodeword(SampledWord word, WordMaker maker, Feed feed)
    {
        var (own, readings) = (new int[policy.Code.N], new double[feed.Format.Readings]);
        if (word.Contributors.Contains(query))
        {
            feed.Sensor.Read(word.Frame, readings);
            maker.Quantise(word.Frame, feed.Format, readings, own.AsSpan(0, policy.Code.L));
            policy.Code.Encode(own);
        }

        return own;
    }

    private static double ShareRight(FrameFormat format, Guess guess, int[] message)
    {
        var (truth, counts) = format.Read(message, guess.Nodes.Length);
        var totals = format.Read(guess.Message, guess.Nodes.Length).Totals;
        var held = Enumerable.Range(0, counts.Length).Where(i => counts[i] > 0).ToList();
        return held.Count > 0 ? (double)held.Count(i => totals[i] == truth[i]) / held.Count
            : guess.Decoded ? 1
            : 0;
    }
}
