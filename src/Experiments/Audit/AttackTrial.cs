using Earshot.Adversary.Attacks;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Decides whether one attack breaks a profile, is stopped by it, or cannot be tested on this scenario.
/// <see cref="Auditor"/> and <see cref="RemedySearch"/> create one for each attack.
/// <para>
/// An attack offers several plans, each of which places the attackers differently. The trial runs them all, and the
/// <see cref="BreachRule"/> judges the run in which the attackers got most.
/// </para>
/// <para>
/// A failed attack proves little by itself, since it might fail against no defence too. So it counts as stopped only if
/// it succeeds in a control run, which has a weaker profile or a defence switched off. Control runs are made only when
/// needed, and no run is made twice.
/// </para>
/// </summary>
internal sealed class AttackTrial(Attack attack, AttackSurface surface, AttackRunner runner, BreachRule rule)
{
    private readonly Dictionary<(int Plan, Defences Defences), Outcome> outcomes = [];
    private AttackPlan[]? plans;

    private AttackPlan[] Plans => plans ??= [.. attack.Plans(surface)];

    public AuditRow Against(Profile profile) => Against(profile, needsControl: true);

    /// <param name="needsControl">False if the caller has already seen the attack succeed without the defence.</param>
    public AuditRow Against(Profile profile, bool needsControl)
    {
        var worst = Worst(profile);
        if (worst.Obstacle is { } obstacle)
            return Untestable(profile, obstacle, new Outcome());
        var breach = rule.Gravest(worst);
        var got = rule.Describe(worst, breach);
        if (breach != Breach.None)
        {
            var reason = $"It {got}{ExtentPhrase(worst)}{EstoiPhrase(worst, breach)}.";
            return new(attack, profile, AuditVerdict.Broken, reason, worst) { Breach = breach, Got = got };
        }

        if (worst.Frames < attack.LeastFrames)
            return Untestable(profile, Obstacle.FewFrames(worst.Frames, attack.LeastFrames, surface), worst);
        if (!needsControl)
            return new(attack, profile, AuditVerdict.Stopped, $"It {got}.", worst) { Got = got };
        if (Controls(profile).FirstOrDefault() is not { } control)
            return Untestable(profile, attack.WhyControlFails(surface), worst);
        var effort = attack is Behaviour { TakesBudget: true } ? $" at a budget of {surface.Budget:N0} a word" : "";
        return new(
            attack,
            profile,
            AuditVerdict.Stopped,
            $"It {got}{effort}; {control.Without} it {control.Got}.",
            worst
        )
        {
            Got = got,
            Control = control,
        };
    }

    /// <summary>
    /// The outcome in which the attackers got most. It has an obstacle if none of the plans could be run.
    /// </summary>
    private Outcome Worst(Profile profile) =>
        attack.ObstacleIn(surface) is { } obstacle
            ? new Outcome { Obstacle = obstacle }
            : Enumerable
                .Range(0, Plans.Length)
                .Select(plan => Of(plan, new(profile)))
                .MaxBy(run =>
                    (
                        run.Obstacle is null,
                        rule.Gravest(run),
                        run.HonestNodesReached,
                        run.FramesRecovered,
                        run.FramesSpoiled,
                        run.Estoi
                    )
                )
                ?? new Outcome { Obstacle = attack.WhyControlFails(surface) };

    private static string ExtentPhrase(Outcome outcome) =>
        outcome switch
        {
            { FramesSpoiled: not null } => "",
            { FramesRecovered: > 0 and var frames }
                when frames >= 0.9 * outcome.ReadingsRecovered && (frames >= 0.5 || outcome.SmallestPart is null) =>
                $", with {outcome.FramesRecovered:0%} of frames exactly right",
            { SnrDb: > 0, ReadingsRecovered: < 0.9, SmallestPart: 1 } => $", at an SNR of {outcome.SnrDb:0} dB",
            { RmsError: > 0, SmallestPart: 1, ReadingsRecovered: < 0.5 } =>
                $", with an RMS error of {outcome.RmsError:G2}",
            _ => $", with {outcome.ReadingsRecovered:0.#%} of readings exactly right",
        };

    private IEnumerable<Control> Controls(Profile profile) =>
        from defences in Defences.ControlsFor(attack, profile)
        from plan in Enumerable.Range(0, Plans.Length)
        where Of(plan, new(profile)).Obstacle is null
        let outcome = Of(plan, defences)
        where rule.Shows(outcome, attack.Aim)
        select new Control(defences.Profile, defences.Condition, rule.Describe(outcome, attack.Aim));

    private static string EstoiPhrase(Outcome outcome, Breach breach) =>
        outcome.Estoi is { } estoi && breach != Breach.Intelligible ? $" and an ESTOI of {estoi:0.00}" : "";

    private Outcome Of(int plan, Defences defences) =>
        outcomes.TryGetValue((plan, defences), out var outcome)
            ? outcome
            : outcomes[(plan, defences)] = runner.Mount(attack, Plans[plan], defences);

    private AuditRow Untestable(Profile profile, Obstacle obstacle, Outcome outcome) =>
        new(attack, profile, AuditVerdict.Untestable, $"{obstacle.Cause} {obstacle.Remedy}", outcome)
        {
            ToTest = obstacle.Remedy,
        };
}
