using Earshot.Acoustics;
using Earshot.Adversary.Analysis;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Statistics;
using Earshot.Node.Messages;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Grades the attackers' findings on one task against the honest nodes' own readings. A finding holds their guesses at
/// the sums of groups of nodes in one frame. Nothing here flows back to the attackers.
/// </summary>
internal sealed class FindingGrader(GradingContext context, TaskLog log, IReadOnlySet<int> compromised, int frames)
    : IDisposable
{
    private readonly Dictionary<Calibration, PlainSum> sums = [];
    private readonly Dictionary<int, int> framesRead = [];
    private readonly List<int> smallestParts = [];
    private readonly Dictionary<int, (double FullScale, bool Garbled)> framesHeard = [];
    private readonly SnrMeter snr = new();
    private readonly AudioSuite? audio = context.Sensors as AudioSuite;
    private readonly float[] sound = new float[
        context.Sensors is AudioSuite suite ? Math.Min(suite.Scene.Length, (long)frames * suite.Code.L) : 0
    ];
    private readonly int honestMembers = log.Members.Count(node => !compromised.Contains(node));
    private int exactFrames;
    private double rightShares;
    private (double Sum, long Count) squaredError;

    public void Add(Finding finding, Calibration calibration)
    {
        var shares = Array.ConvertAll(finding.Guesses, guess => ShareRight(finding, guess, calibration));
        exactFrames += shares.Length > 0 && shares.All(share => share == 1) ? 1 : 0;
        rightShares += shares.DefaultIfEmpty().Average();

        var read = finding.Guesses.Where((_, i) => ReadRule.IsExactEnough(shares[i])).ToList();
        foreach (var node in read.SelectMany(guess => guess.Nodes))
            framesRead[node] = framesRead.GetValueOrDefault(node) + 1;
        var whole = HonestContributors(finding.Frame);
        if (read.Count > 0 && read.Min(guess => guess.Nodes.Length) is var fewest && fewest < whole)
            smallestParts.Add(fewest);
        if (audio is not null && finding.Heard.Length > 0)
            Listen(finding, calibration, whole);
    }

    public AttackResult Complete(AttackResult result)
    {
        var (enough, at) = (Math.Max(1, (int)Math.Ceiling(ReadRule.LuckyShare * frames)), context.Layout.Positions);
        int[] reached = [.. framesRead.Where(node => node.Value >= enough).Select(node => node.Key).Order()];
        // Intelligibility is scored before garbled frames are made quieter, because an attacker need not protect a
        // listener's ears.
        var estoi =
            framesHeard.Count == 0 ? null : audio!.Scene.Speech?.Estoi(new StoredSignal(sound), 0, sound.Length);
        foreach (var (frame, (fullScale, garbled)) in framesHeard)
            SoundOutput.Level(SamplesOf(frame), fullScale, garbled);
        return result with
        {
            Reached = [.. reached.Select(node => context.Layout.Ids[node])],
            FarthestM = context.Layout.HasPositions
                ? reached.Max(node => (double?)Math.Round(at[node].DistanceTo(at[log.Task.Query]), 3))
                : null,
            SmallestPart = smallestParts.Count < enough ? null : smallestParts.Order().ElementAt(enough - 1),
            FramesRecovered = Math.Round(exactFrames / Math.Max(1.0, frames), 6),
            ReadingsRecovered = Math.Round(rightShares / Math.Max(1.0, frames), 6),
            SnrDb = snr.Decibels is { } decibels ? Math.Round(decibels, 3) : null,
            Estoi = SoundOutput.Rounded(estoi),
            RmsError =
                audio is null && squaredError.Count > 0 ? Math.Sqrt(squaredError.Sum / squaredError.Count) : null,
            Sound = audio is null ? null : new Sound(audio.Scene.SampleRate, sound),
            Counts = new(frames, framesRead, smallestParts.Count),
        };
    }

    public void Dispose()
    {
        foreach (var sum in sums.Values)
            sum.Dispose();
    }

    private int HonestContributors(int frame) =>
        log.Frames[frame] is { Arrived: true } arrived
            ? arrived.Contributors.Count(id => !compromised.Contains(context.Layout.Find(id)!.Value))
            : honestMembers;

    /// <summary>
    /// The share of a guess's values that are exactly right. The guess is compared with the quantised values that the
    /// nodes encoded, so that rounding does not count against it.
    /// </summary>
    private double ShareRight(Finding finding, Guess guess, Calibration calibration)
    {
        var (format, message) = (calibration.Format, new int[context.Policy.Code.L]);
        SumOf(finding.Task, calibration).AddUp(finding.Frame, guess.Nodes, message);
        var (truth, counts) = format.Read(message, guess.Nodes.Length);
        var errors = format
            .Read(guess.Message, guess.Nodes.Length)
            .Totals.Select((total, i) => total - truth[i])
            .Where((_, i) => counts[i] > 0)
            .ToList();
        squaredError = (squaredError.Sum + errors.Sum(error => error * error), squaredError.Count + errors.Count);
        return errors.Count(error => error == 0) / Math.Max(1.0, errors.Count);
    }

    /// <summary>
    /// Turns a frame's guesses into the sound that the attackers hear, which is silence if they have none. If the
    /// guesses cover every honest contributor, the attackers add their own microphones to complete the beam.
    /// </summary>
    private void Listen(Finding finding, Calibration calibration, int whole)
    {
        var (code, guesses) = (audio!.Code, finding.Guesses);
        var nodes = guesses.Length == 0 ? finding.Heard : guesses.SelectMany(guess => guess.Nodes).ToArray();
        if (guesses.Length > 0 && nodes.Length >= whole)
            (guesses, nodes) = ([.. guesses, finding.Own], [.. nodes, .. finding.Own.Nodes]);

        var message = new int[code.L];
        foreach (var guess in guesses)
            code.Field.AddTo(message, guess.Message);
        var plain = SumOf(finding.Task, calibration);
        plain.AddUp(finding.Frame, nodes);

        var heard = SamplesOf(finding.Frame);
        Singles(calibration.Format.Read(message, nodes.Length).Totals, heard.Length).CopyTo(heard);
        snr.Add(Singles(plain.Truth.Totals, heard.Length), heard);
        framesHeard[finding.Frame] = (((BeamSum)calibration.Statistic).FullScale, guesses.Any(guess => !guess.Decoded));

        static float[] Singles(double[] values, int count) => [.. values.Take(count).Select(value => (float)value)];
    }

    private Span<float> SamplesOf(int frame) =>
        sound.AsSpan(frame * audio!.Code.L, Math.Min(audio.Code.L, sound.Length - (frame * audio.Code.L)));

    private PlainSum SumOf(TaskId task, Calibration calibration) =>
        sums.TryGetValue(calibration, out var sum)
            ? sum
            : sums[calibration] = new PlainSum(context.Policy, context.Seed, task, calibration);
}
