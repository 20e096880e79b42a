using System.Collections.Concurrent;
using Earshot.Adversary.Attacks;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Setup;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Runs the scenarios of an audit, and collects the checks that fail in them. Any thread may call it. A run that is
/// cancelled throws <see cref="OperationCanceledException"/>.
/// </summary>
internal sealed class AttackRunner(AuditSetup setup, CancellationToken cancellation)
{
    private const int HonestFrames = 4;

    // With no hit in this many frames, the 95% interval of the share ends below 5%.
    private const int FramesToRuleOutLuck = 75;

    // Four times the frames halve the width of an interval.
    private const int Growth = 4;

    // These bound the time that one doubtful row may take.
    private const int MostFrames = 1600;
    private const int MostSymbols = 400_000;

    private readonly ConcurrentDictionary<Profile, Lazy<IReadOnlyList<string>>> contributors = [];
    private readonly ConcurrentBag<string> failures = [];

    public IReadOnlyList<string> Failures => [.. failures.Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Whose readings a task at the limit sums when nobody attacks it.</summary>
    public IReadOnlyList<string> Contributors(Profile profile) =>
        contributors.GetOrAdd(profile, _ => new(() => RunHonestly(profile))).Value;

    /// <summary>Whether the audit can make up as many frames for this attack as it likes.</summary>
    public bool CanAddFrames(Attack attack) => setup.MostFrames(attack.NeedsFreshFrames) == int.MaxValue;

    /// <summary>
    /// Mounts a plan again on more frames. Null if the readings have no more, or if the run would take too long.
    /// </summary>
    public Outcome? MountForLonger(Attack attack, AttackPlan plan, Defences defences, Outcome before, Score doubt)
    {
        long[] bounds =
        [
            doubt.Value == 0 ? FramesToRuleOutLuck : Math.Max(FramesToRuleOutLuck, Growth * before.Frames),
            setup.MostFrames(attack.NeedsFreshFrames),
            (long)Growth * attack.MostFrames(setup.OwnCode),
            Math.Clamp(MostSymbols / setup.OwnCode.N, FramesToRuleOutLuck, MostFrames),
        ];
        return
            (int)bounds.Min() is var frames
            && frames > before.Frames
            && Mount(attack, plan, defences, frames) is { Obstacle: null } longer
            && longer.Frames > before.Frames
            ? longer
            : null;
    }

    /// <param name="frames">How many frames to run. Null for the audit's usual number.</param>
    public Outcome Mount(Attack attack, AttackPlan plan, Defences defences, int? frames = null)
    {
        try
        {
            var scenario = setup.ScenarioOf(plan, defences.Profile, attack.NeedsFreshFrames, frames);
            var run = Run(
                scenario,
                $"{attack.Name}, {defences.Condition}",
                new RunOptions { HonestHooks = defences.Disabled?.Hooks ?? NodeHooks.Honest },
                frames ?? attack.MostFrames(setup.OwnCode)
            );
            return Outcome.Of(attack, run, attack.Goal == Goal.Spoil ? Contributors(defences.Profile) : []);
        }
        catch (InputException refusal)
        {
            return new Outcome { Obstacle = new(refusal.Cause, refusal.Remedy) };
        }
    }

    private IReadOnlyList<string> RunHonestly(Profile profile)
    {
        try
        {
            var scenario = setup.ScenarioOf(new(setup.TreeAtLimit.Length, []), profile, fresh: true);
            var frames = Run(scenario, $"no attack, {Wording.Name(profile)}", new RunOptions(), HonestFrames)
                .Tasks[0]
                .FrameLog;
            return frames.LastOrDefault(frame => frame.Status == FrameStatus.Decoded).Contributors ?? [];
        }
        catch (InputException)
        {
            // The runs with attacks are refused for the same reason, and their rows in the audit report it.
            return [];
        }
    }

    private RunResult Run(Scenario scenario, string label, RunOptions options, int mostFrames)
    {
        var deployment = Deployment.Build(scenario, Clock.Virtual);
        var sensors = deployment.Sensors with { Frames = Math.Min(deployment.Sensors.Frames, mostFrames) };

        // A table that the audit plays again stands for a longer one, so its repeats are no leak.
        if (sensors is TableSuite table)
            sensors = table with { RowsUntilRepeat = null };
        var run = Emulator.Run(deployment with { Sensors = sensors }, options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        foreach (var failure in run.Failures)
            failures.Add($"{label}: {failure}");
        return run;
    }
}
