using Earshot.Adversary.Analysis;
using Earshot.Emulation.Results;
using Earshot.Node.Formats;
using Earshot.Node.Setup;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Measures how much a compromised query node could recover from a task's undecodable frames, by running every attack
/// on words against a sample of them.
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
        using var attacker = new QueryNodeAttacker(policy, seed, task, query);
        var (tried, exact, values) = (0, 0, 0.0);

        // In order of time, since an attack may learn from the frames before.
        foreach (var word in sample.Spread().Take(MostWords).OrderBy(word => word.Frame))
        {
            if (tried >= FewestWords && attacker.Work > MostWork)
            {
                break;
            }

            var right = attacker.Read(word) is ({ } guess, var own) ? ShareRight(word, guess, own) : 0;
            (tried, exact, values) = (tried + 1, exact + (right == 1 ? 1 : 0), values + right);
        }

        return new RecoveryResult(OfAll(exact), OfAll(values), tried, exact);

        double OfAll(double hits) =>
            Math.Round((frames.Decoded + (frames.Undecodable * hits / tried)) / frames.Total, 6);
    }

    /// <summary>The share of the frame's values that a guess has exactly right.</summary>
    private double ShareRight(SampledWord word, Guess guess, int[] own)
    {
        var (format, others) = (word.Calibration.Format, policy.Code.MessageIn(word.Truth));
        policy.Code.Field.SubtractFrom(others, own);
        var (truth, counts) = format.Read(others, guess.Nodes.Length);
        var totals = format.Read(guess.Message, guess.Nodes.Length).Totals;
        var held = Enumerable.Range(0, counts.Length).Where(i => counts[i] > 0).ToList();
        return held.Count > 0 ? (double)held.Count(i => totals[i] == truth[i]) / held.Count
            : guess.Decoded ? 1
            : 0;
    }
}
