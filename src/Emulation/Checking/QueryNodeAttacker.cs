using Earshot.Adversary.Analysis;
using Earshot.Adversary.Attacks;
using Earshot.Adversary.Listening;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Node.Summing;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Runs every attack on words against one task's undecodable frames, in order of time, as a compromised query node
/// could. The attacks see only what that node has. The true sum is used only to skip attempts that are certain to fail.
/// </summary>
/// <param name="wantsEstimates">Whether a close estimate is of use, and not only the exact sum.</param>
internal sealed class QueryNodeAttacker(
    NetworkPolicy policy,
    long seed,
    int task,
    int query,
    bool wantsEstimates = false
) : IDisposable
{
    private readonly WordMaker maker = new(policy, new Secrets(seed, query), new TaskId(task));
    private readonly Dictionary<Sensors.Calibration, Feed> feeds = [];

    // The attacks that take no budget give an estimate even when they fail to decode.
    private readonly List<(IWordAttack Attack, bool AlwaysRuns)> attacks =
    [
        .. from behaviour in AttackCatalog.Behaviours
        let attack = behaviour.WordAttack(policy, Attacker.DefaultBudget)
        where attack is not null
        select (attack, wantsEstimates && !behaviour.TakesBudget),
    ];

    /// <summary>About how many multiplications the attacks have made.</summary>
    public long Work => attacks.Sum(one => one.Attack.Work);

    /// <summary>
    /// Gives the attacks' guess at the other nodes' sum, if they have one, and the query node's own message.
    /// </summary>
    public (Guess? Others, int[] Own) Read(SampledWord word)
    {
        if (!feeds.TryGetValue(word.Calibration, out var feed))
            feeds[word.Calibration] = feed = word.Calibration.Open(query);
        var own = OwnCodeword(word, feed);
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
        var worthwhile = attacks.Where(one => one.AlwaysRuns || one.Attack.IsWorthTrying(wrong));
        var analysis = new TranscriptAnalysis(policy, false, [.. worthwhile.Select(one => one.Attack)]);
        return (analysis.Solve(frame, group, []), policy.Code.MessageIn(own));
    }

    public void Dispose() => maker.Dispose();

    private static bool[] Differences(int[] word, int[] other) => [.. word.Select((symbol, at) => symbol != other[at])];

    private int[] Subtract(int[] sum, int[] part)
    {
        int[] rest = [.. sum];
        policy.Code.Field.SubtractFrom(rest, part);
        return rest;
    }

    private int[] OwnCodeword(SampledWord word, Feed feed)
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
}
