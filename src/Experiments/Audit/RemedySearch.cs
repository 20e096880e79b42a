using Earshot.Adversary.Attacks;
using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Trials;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Looks for changes to an audited scenario that stop the attacks which succeeded. It tries a stronger profile, then
/// more partners for each node's masks, and then a code that fails sooner past the limit.
/// <para>
/// A change is kept only if the scenario's own tasks still work with it. Every attack is then run again on the changed
/// scenario, so that the <see cref="Remedy"/> reports what was measured. The audit command calls <see cref="Find"/>
/// after the <see cref="Auditor"/> has finished.
/// </para>
/// </summary>
internal sealed class RemedySearch(
    Scenario given,
    AuditResult audit,
    Action<double>? onProgress,
    CancellationToken cancellation
)
{
    // The scenario's own attackers are left out, as they are in the audit. If it had any, its expectations are left out
    // too, since they may depend on the attackers.
    private readonly Scenario scenario = given with
    {
        Seed = audit.Seed,
        Compromised = [],
        Expect = given.Compromised.Count == 0 ? given.Expect : [],
    };
    private readonly List<Change> changes = [];
    private readonly List<string> rejected = [];
    private RunResult? unchanged;

    private string[] Set => [.. changes.SelectMany(change => change.Set)];

    private RunResult Unchanged => unchanged ??= Run(scenario);

    /// <summary>Null if cancelled.</summary>
    public Remedy? Find()
    {
        try
        {
            Choose();
            return Check();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>The most readings in any of a task's sums.</summary>
    private static int MostContributors(TaskResult task) =>
        task
            .FrameLog.Where(frame => frame.Status == FrameStatus.Decoded)
            .Select(frame => frame.Contributors.Count)
            .DefaultIfEmpty()
            .Max();

    private static string[] Names(IEnumerable<Attack> attacks) => [.. attacks.Select(attack => attack.Name)];

    private List<Attack> AttacksThatBreak(Profile profile) =>
        [
            .. audit
                .Attacks.Where(row => row.Profile == profile && row.Verdict == AuditVerdict.Broken)
                .Select(row => row.Mounted),
        ];

    private void Choose()
    {
        var profile = ProfileCatalog
            .All.SkipWhile(other => other.Name != scenario.Profile)
            .Skip(1)
            .Where(other => !other.IsBaseline)
            .Select(other => other.Name)
            .Where(other => AttacksThatBreak(other).Count < AttacksThatBreak(scenario.Profile).Count)
            .OrderBy(other => AttacksThatBreak(other).Count)
            .FirstOrDefault(other => TryAdd(Change.To(other)), scenario.Profile);

        // If words are not mixed, a sum can be read without decoding it, so neither more partners nor another code
        // would help.
        if (!ProfileSettings.SchemeOf(scenario with { Profile = profile }).Coding.Mixes)
            return;
        if (scenario.MinPartners < 2 && AttacksThatBreak(profile).Exists(Change.MorePartners.Against!))
            TryAdd(Change.MorePartners);
        if (
            AttacksThatBreak(profile).Exists(Change.CodeCanStop)
            && Change.ToCodeThatFailsSooner(scenario.With(Set), audit.Limit) is { } codeChange
        )
        {
            TryAdd(codeChange);
        }
    }

    private bool TryAdd(Change change)
    {
        var harm = Harm([.. Set, .. change.Set]);
        if (harm is null)
            changes.Add(change);
        else
            rejected.Add($"{change.Name} is left out. {harm}");
        return harm is null;
    }

    /// <summary>What the scenario's own tasks lose by some changes, as a sentence. Null if they lose nothing.</summary>
    private string? Harm(string[] set)
    {
        try
        {
            var changed = Run(scenario.With(set));
            return changed.Failures.Count > Unchanged.Failures.Count
                ? changed.Failures.Except(Unchanged.Failures).FirstOrDefault(changed.Failures[0])
                : Unchanged
                    .Tasks.Zip(changed.Tasks, (before, after) =>
                        (Before: before, Then: MostContributors(before), Now: MostContributors(after))
                    )
                    .Where(task => task.Before.Members.Count <= audit.Limit && task.Now < task.Then)
                    .Select(task => $"Task {task.Before.Name} would sum {task.Now:N0} of its {task.Then:N0} nodes.")
                    .FirstOrDefault();
        }
        catch (InputException refusal)
        {
            return refusal.Cause;
        }
    }

    /// <summary>
    /// Runs the attacks on the changed scenario. A change that fails a check or stops no attack is dropped, and the
    /// attacks are run again without it.
    /// </summary>
    private Remedy Check()
    {
        var before = AttacksThatBreak(scenario.Profile);
        while (changes.Count > 0)
        {
            var changed = scenario.With(Set);
            var (open, untested, code, failures) = MountAll(changed);
            if (failures is [var failure, ..])
            {
                LeaveOut(changes[^1], $"A check failed when the attacks were mounted again: {failure}");
                continue;
            }

            var closed = AttacksThatBreak(changed.Profile).Except(open).ToList();
            var useless = changes.FindLast(change => change.Against is { } against && !closed.Exists(against));
            if (useless is null)
            {
                return new(
                    Set,
                    changed.Profile,
                    code,
                    Names(before.Except(open).Except(untested)),
                    Names(before.Intersect(untested)),
                    Names(open.Except(before)),
                    Names(open.Intersect(before)),
                    rejected
                );
            }

            LeaveOut(useless, "It stopped no further attack.");
        }

        return new([], scenario.Profile, Unchanged.Scenario.Code!, [], [], [], Names(before), rejected);
    }

    /// <summary>The later changes were run only together with this one, so they are tried again without it.</summary>
    private void LeaveOut(Change change, string why)
    {
        var at = changes.IndexOf(change);
        var later = changes[(at + 1)..];
        changes.RemoveRange(at, changes.Count - at);
        rejected.Add($"{change.Name} is left out. {why}");
        foreach (var next in later)
            TryAdd(next);
    }

    private AttackVerdicts MountAll(Scenario changed)
    {
        var setup = new AuditSetup(changed, audit.Task);
        var (surface, runner) = (setup.SurfaceOf(audit.SearchBudget), new AttackRunner(setup, cancellation));
        var (attacks, done) = (AttackCatalog.All, 0);
        var verdicts = new AuditVerdict[attacks.Count];
        InParallel.For(
            attacks.Count,
            i =>
            {
                verdicts[i] = Judge(attacks[i]);
                var mounted = Interlocked.Increment(ref done);
                onProgress?.Invoke((double)mounted / attacks.Count);
            },
            cancellation
        );
        cancellation.ThrowIfCancellationRequested();
        return new(With(AuditVerdict.Broken), With(AuditVerdict.Untestable), setup.OwnCodeSpec, runner.Failures);

        List<Attack> With(AuditVerdict verdict) => [.. attacks.Where((_, i) => verdicts[i] == verdict)];

        // A control run is skipped if the attack reached its aim before the change, since that run serves as the
        // control. It is also skipped if the attack failed even then.
        AuditVerdict Judge(Attack attack)
        {
            var trial = new AttackTrial(attack, surface, runner, setup.Rule);
            var before = audit.Attacks.Single(row => row.Mounted == attack && row.Profile == scenario.Profile);
            var hasControl = before.Verdict != AuditVerdict.Broken || setup.Rule.Shows(before.Outcome, attack.Aim);
            return trial.Against(changed.Profile, needsControl: !hasControl).Verdict;
        }
    }

    private RunResult Run(Scenario run)
    {
        var result = Emulator.Run(run, cancellation: cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private sealed record AttackVerdicts(
        List<Attack> Open,
        List<Attack> Untested,
        CodeSpec Code,
        IReadOnlyList<string> Failures
    );
}
