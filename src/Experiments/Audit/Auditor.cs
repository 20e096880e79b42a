using Earshot.Adversary.Attacks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Trials;
using Earshot.Inputs.Text;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Audit;

/// <summary>
/// Does the work of the audit command: it runs every attack in the catalog against every profile, on one scenario.
/// <para>
/// An <see cref="AuditSetup"/> prepares the scenario, and an <see cref="AttackTrial"/> for each attack gives one row of
/// the result for each profile. The attacks run in parallel. The caller may pass the result on to a
/// <see cref="RemedySearch"/>.
/// </para>
/// </summary>
internal static class Auditor
{
    /// <summary>If cancelled, it gives the attacks finished so far.</summary>
    public static AuditResult Run(
        Scenario scenario,
        string? task = null,
        int budget = Attacker.DefaultBudget,
        Action<double>? onProgress = null,
        CancellationToken cancellation = default
    )
    {
        var setup = new AuditSetup(scenario, task);
        var (surface, runner) = (setup.SurfaceOf(budget), new AttackRunner(setup, cancellation));
        var (attacks, profiles) = (AttackCatalog.All, ProfileCatalog.Names);
        var (rows, done) = (new AuditRow[]?[attacks.Count], 0);
        InParallel.For(attacks.Count, Judge, cancellation);

        var finished = done == attacks.Count;
        return new AuditResult(
            setup.Seed,
            runner.Failures.Count > 0 ? Verdict.Invalid
                : finished ? Verdict.Valid
                : Verdict.Interrupted,
            setup.Task.Name,
            setup.Task.Spec.Query,
            setup.Code,
            setup.Limit,
            setup.TreePastLimit.Length,
            Math.Round(setup.EarshotM, 3),
            Math.Round(setup.LongestLinkM, 3),
            budget,
            [.. rows.SelectMany(row => row ?? [])],
            setup.CutNodes,
            runner.Failures,
            [.. setup.Notices, .. finished ? profiles.SelectMany(WithholdingNotices) : []]
        )
        {
            MinGroup = setup.MinGroup,
        };

        void Judge(int i)
        {
            try
            {
                var trial = new AttackTrial(attacks[i], surface, runner, setup.Rule);
                rows[i] = [.. profiles.Select(profile => trial.Against(profile))];
                var judged = Interlocked.Increment(ref done);
                onProgress?.Invoke((double)judged / attacks.Count);
            }
            catch (OperationCanceledException)
            {
                // An attack is judged only once all of its runs are over.
            }
        }

        // A profile could stop every attack just by withholding readings, so the audit says when one leaves honest
        // nodes out.
        IEnumerable<string> WithholdingNotices(Profile profile)
        {
            if (runner.Contributors(profile).Count is var count && count < setup.TreeAtLimit.Length)
            {
                yield return $"Under {Wording.Name(profile)}, even with no attack, a task of "
                    + $"{setup.TreeAtLimit.Length:N0} sums the readings of {Wording.Count(count, "node")}.";
            }
        }
    }
}
