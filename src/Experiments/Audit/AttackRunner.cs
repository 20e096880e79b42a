using System.Collections.Concurrent;
using Earshot.Adversary.Attacks;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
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

    private readonly ConcurrentDictionary<Profile, Lazy<IReadOnlyList<string>>> contributors = [];
    private readonly ConcurrentBag<string> failures = [];

    public IReadOnlyList<string> Failures => [.. failures.Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Whose readings a task at the limit sums when nobody attacks it.</summary>
    public IReadOnlyList<string> Contributors(Profile profile) =>
        contributors.GetOrAdd(profile, _ => new(() => RunHonestly(profile))).Value;

    public Outcome Mount(Attack attack, AttackPlan plan, Defences defences)
    {
        try
        {
            var scenario = setup.ScenarioOf(plan, defences.Profile, attack.NeedsFreshFrames);
            var run = Run(
                scenario,
                $"{attack.Name}, {defences.Condition}",
                new RunOptions { HonestHooks = defences.Disabled?.Hooks ?? NodeHooks.Honest },
                attack.MostFrames(setup.OwnCode)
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
        var run = Emulator.Run(deployment with { Sensors = sensors }, options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        foreach (var failure in run.Failures)
            failures.Add($"{label}: {failure}");
        return run;
    }
}
