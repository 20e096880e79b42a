using Earshot.Adversary.Attacks;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Gives one attack its verdict against a profile. <see cref="Auditor"/> and <see cref="RemedySearch"/> create one for
/// each attack.
/// <para>
/// An attack offers several plans, each of which places the attackers differently. Against a profile with rosters it
/// adds plans that keep to their rules. The trial runs them all, and the <see cref="BreachRule"/> judges the run in
/// which the attackers got most. A run that ends too near a threshold is made longer where that is possible, and is
/// inconclusive if the doubt remains.
/// </para>
/// <para>
/// A failed attack proves little by itself, since it might fail against no defence too. So it counts as stopped only if
/// it succeeds in a control run, which has a weaker profile or a defence switched off. Control runs are made only when
/// needed, and no run is made twice.
/// </para>
/// </summary>
internal sealed class AttackTrial(Attack attack, AttackSurface surface, AttackRunner runner, BreachRule rule)
{
    private readonly Dictionary<(AttackPlan Plan, Defences Defences), Certainty> runs = [];
    private AttackPlan[]? usualPlans;
    private AttackPlan[]? lawfulPlans;

    public AuditRow Against(Profile profile) => Against(profile, needsControl: true);

    /// <param name="needsControl">False if the caller has already seen the attack succeed without the defence.</param>
    public AuditRow Against(Profile profile, bool needsControl)
    {
        if (attack.ObstacleIn(surface) is { } inSurface)
            return Untestable(profile, inSurface, new Outcome());
        var all = SettledRuns(new(profile));
        if (Worst(all) is not { Outcome: { Obstacle: null } outcome } worst)
            return Untestable(profile, Worst(all)?.Outcome.Obstacle ?? attack.WhyControlFails(surface), new Outcome());

        var got = rule.Describe(outcome, worst.Breach);
        if (worst.Breach is not Breach.None and var breach)
        {
            return Row(AuditVerdict.Broken, $"It {got}{ExtentPhrase(outcome)}{EstoiPhrase(outcome, breach)}.") with
            {
                Breach = breach,
                MostColluders = all.Max(run => run.Shows(Breach.TooFew) ? run.Outcome.Attackers.Count : 0),
            };
        }

        if (outcome.Frames < attack.LeastFrames && outcome.Reads.Count == 0)
            return Untestable(profile, Obstacle.FewFrames(outcome.Frames, attack.LeastFrames, surface), outcome);
        var effort = attack is Behaviour { TakesBudget: true } ? $" at a budget of {surface.Budget:N0} a word" : "";
        if (worst.Doubt is { } doubt)
        {
            var (cause, toTest) = ($"It {doubt.Describe()}{effort}. {doubt.DescribeDoubt()}", HowToSettle(doubt));
            return Row(AuditVerdict.Inconclusive, $"{cause} {toTest}") with { Got = doubt.Describe(), ToTest = toTest };
        }

        if (!needsControl)
            return Row(AuditVerdict.Stopped, $"It {got}.");
        if (Controls(profile).FirstOrDefault() is not { } control)
            return Untestable(profile, attack.WhyControlFails(surface), outcome);
        return Row(AuditVerdict.Stopped, $"It {got}{effort}; {control.Without} it {control.Got}.") with
        {
            Control = control,
        };

        AuditRow Row(AuditVerdict verdict, string reason) =>
            new(attack, profile, verdict, reason, outcome) { Got = got, Score = worst.Deciding };
    }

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

    private static string EstoiPhrase(Outcome outcome, Breach breach) =>
        outcome.Estoi is { } estoi && breach != Breach.Intelligible ? $" and an ESTOI of {estoi:0.00}" : "";

    private AttackPlan[] PlansAgainst(Profile profile)
    {
        usualPlans ??= [.. attack.Plans(surface)];
        return new Defences(profile).HasRosters
            ? [.. usualPlans, .. lawfulPlans ??= [.. attack.LawfulPlans(surface)]]
            : usualPlans;
    }

    /// <summary>
    /// The run of each plan. Those in doubt are made longer, unless some run has already shown a breach.
    /// </summary>
    private List<Certainty> SettledRuns(Defences defences)
    {
        var plans = PlansAgainst(defences.Profile);
        foreach (var plan in plans)
        {
            while (
                plans.All(other => Of(other, defences).Breach == Breach.None)
                && Of(plan, defences) is { Doubt: { CountsFrames: true } doubt } run
                && runner.MountForLonger(attack, plan, defences, run.Outcome, doubt) is { } longer
            )
            {
                runs[(plan, defences)] = new(rule, longer);
            }
        }

        return [.. plans.Select(plan => Of(plan, defences))];
    }

    /// <summary>
    /// The run in which the attackers got most. It has an obstacle if none of the plans could be run, and is null if
    /// there is no plan. Among equals, a task within the limit is the better evidence, since no rule refuses its size.
    /// </summary>
    private Certainty? Worst(List<Certainty> all) =>
        all.MaxBy(run =>
            (
                run.Outcome.Obstacle is null,
                run.Breach,
                run.Doubt is not null,
                Gain(run),
                run.Outcome.FramesRecovered,
                run.Outcome.FramesSpoiled,
                run.Outcome.Estoi,
                run.Outcome.Members <= surface.Limit
            )
        );

    /// <summary>Attackers that fail to single a node out come nearest with the smallest sum that they read.</summary>
    private double Gain(Certainty run) =>
        run.Outcome.HonestNodesReached is > 0 and var nodes && attack.Aim == Breach.TooFew && run.Breach == Breach.None
            ? 1.0 / nodes
            : run.Outcome.HonestNodesReached;

    private string HowToSettle(Score doubt) =>
        !doubt.CountsFrames || !runner.CanAddFrames(attack)
            ? Obstacle.MoreSamples(surface, needsFrames: doubt.CountsFrames)
            : "The audit takes no more frames than that, so treat the attack as open.";

    private IEnumerable<Control> Controls(Profile profile) =>
        from defences in Defences.ControlsFor(attack, profile)
        from plan in PlansAgainst(profile)
        where Of(plan, new(profile)).Outcome.Obstacle is null
        let run = Of(plan, defences)
        where run.Shows(attack.Aim)
        select new Control(defences.Profile, defences.Condition, rule.Describe(run.Outcome, attack.Aim));

    private Certainty Of(AttackPlan plan, Defences defences) =>
        runs.TryGetValue((plan, defences), out var run)
            ? run
            : runs[(plan, defences)] = new(rule, runner.Mount(attack, plan, defences));

    private AuditRow Untestable(Profile profile, Obstacle obstacle, Outcome outcome) =>
        new(attack, profile, AuditVerdict.Untestable, $"{obstacle.Cause} {obstacle.Remedy}", outcome)
        {
            ToTest = obstacle.Remedy,
        };
}
