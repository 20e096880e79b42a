using Earshot.Adversary.Attacks;
using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Trials;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Looks for changes to an audited scenario that stop the attacks which succeeded. It tries a stronger profile, then
/// larger rosters or more partners for each node's masks, and then a code that fails sooner past the limit. An attack
/// that was inconclusive is treated as one that succeeded.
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

    private static int RowsWithheld(RunResult run) =>
        run.Tasks.Sum(task => task.Rows.Count(row => row.Status == FrameStatus.Withheld));

    private IEnumerable<AuditRow> OpenRows(Profile profile) =>
        audit.Attacks.Where(row => row.Profile == profile && row.IsOpen);

    private List<Attack> OpenAttacks(Profile profile) => [.. OpenRows(profile).Select(row => row.Mounted)];

    private void Choose()
    {
        var profile = ProfileCatalog
            .All.SkipWhile(other => other.Name != scenario.Profile)
            .Skip(1)
            .Where(other => !other.IsBaseline)
            .Select(other => other.Name)
            .Where(other => OpenAttacks(other).Count < OpenAttacks(scenario.Profile).Count)
            .OrderBy(other => OpenAttacks(other).Count)
            .FirstOrDefault(other => TryAdd(Change.To(other)), scenario.Profile);

        var hasRosters = new Defences(profile).HasRosters;
        if (hasRosters)
            TryLargerGroups(profile);

        // If words are not mixed, a sum can be read without decoding it, so neither more partners nor another code
        // would help.
        if (!ProfileSettings.SchemeOf(scenario with { Profile = profile }).Coding.Mixes)
            return;
        if (!hasRosters && scenario.MinPartners < 2 && OpenAttacks(profile).Exists(Change.MorePartners.Against!))
            TryAdd(Change.MorePartners);
        if (
            OpenAttacks(profile).Exists(Change.CodeCanStop)
            && Change.ToCodeThatFailsSooner(scenario.With(Set), audit.Limit) is { } codeChange
        )
        {
            TryAdd(codeChange);
        }
    }

    /// <summary>
    /// Tries a min_group against the largest coalition that singled a node out. If the scenario's tasks are too small
    /// for that, it tries one against the next largest.
    /// </summary>
    private void TryLargerGroups(Profile profile)
    {
        var coalitions = OpenRows(profile)
            .Select(row => row.MostColluders)
            .Where(colluders => colluders > 0)
            .Select(colluders => Math.Max(colluders, audit.MinGroup - 1 ?? 0));
        foreach (var colluders in coalitions.Distinct().OrderDescending())
        {
            if (TryAdd(Change.ToGroupThatOutnumbers(colluders)))
                return;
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
        var before = OpenAttacks(scenario.Profile);
        while (changes.Count > 0)
        {
            var changed = scenario.With(Set);
            var (open, unsure, untested, code, failures) = MountAll(changed);
            if (failures is [var failure, ..])
            {
                LeaveOut(changes[^1], $"A check failed when the attacks were mounted again: {failure}");
                continue;
            }

            var closed = OpenAttacks(changed.Profile).Except(open).Except(unsure).ToList();
            var useless = changes.FindLast(change => change.Against is { } against && !closed.Exists(against));
            if (useless is null)
            {
                return new(
                    Set,
                    changed.Profile,
                    code,
                    Names(before.Except(open).Except(unsure).Except(untested)),
                    Names(before.Intersect(untested)),
                    Names(open.Except(before)),
                    Names(open.Intersect(before)),
                    rejected
                )
                {
                    Inconclusive = Names(unsure),
                    RowsWithheld = Math.Max(0, RowsWithheld(Run(changed)) - RowsWithheld(Unchanged)),
                };
            }

            LeaveOut(useless, "It stopped no further attack.");
        }

        var rows = OpenRows(scenario.Profile).ToLookup(row => row.Verdict, row => row.Mounted);
        var stillOpen = Names(rows[AuditVerdict.Broken]);
        return new([], scenario.Profile, Unchanged.Scenario.Code!, [], [], [], stillOpen, rejected)
        {
            Inconclusive = Names(rows[AuditVerdict.Inconclusive]),
        };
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
        return new(
            With(AuditVerdict.Broken),
            With(AuditVerdict.Inconclusive),
            With(AuditVerdict.Untestable),
            setup.OwnCodeSpec,
            runner.Failures
        );

        List<Attack> With(AuditVerdict verdict) => [.. attacks.Where((_, i) => verdicts[i] == verdict)];

        // A control run is skipped if the attack reached its aim before the change, since that run serves as the
        // control. It is also skipped if the attack failed even then.
        AuditVerdict Judge(Attack attack)
        {
            var trial = new AttackTrial(attack, surface, runner, setup.Rule);
            var before = audit.Attacks.Single(row => row.Mounted == attack && row.Profile == scenario.Profile);
            var hasControl = !before.IsOpen || new Certainty(setup.Rule, before.Outcome).Shows(attack.Aim);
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
        List<Attack> Inconclusive,
        List<Attack> Untested,
        CodeSpec Code,
        IReadOnlyList<string> Failures
    );
}
