using System.Text.Json;
using System.Text.Json.Serialization;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Audit;

/// <summary>Runs every attack against both profiles on one scenario.</summary>
internal static class Auditor
{
    /// <summary>If cancelled, it gives the attacks finished so far.</summary>
    public static AuditResult Run(
        Scenario scenario, string? task = null, int budget = Compromise.DefaultBudget, Action<double>? onProgress = null, CancellationToken cancellation = default)
    {
        var ground = new Ground(scenario, task);
        var exposures = Exposure.In(ground);
        var jobs = new Placement(ground, budget).Plots(exposures).SelectMany(plot => Enum.GetValues<Profile>().Select(profile => (Plot: plot, Profile: profile))).ToList();
        var (rows, failures, done) = (new AuditRow?[jobs.Count], new string[jobs.Count][], 0);
        InParallel.For(jobs.Count, RunJob, cancellation);

        // An attack is judged only once all of its plots have run.
        var attacks = jobs.Zip(rows).GroupBy(job => (job.First.Plot.Attack, job.First.Profile), job => job.Second)
            .Where(plots => plots.All(row => row is not null))
            .Select(plots => plots.MaxBy(row => (row!.Breach, row.HonestNodesReached, row.FramesRecovered, row.FramesSpoiled))!);
        string[] broken = [.. failures.SelectMany(run => run ?? [])];
        return new AuditResult(
            ground.Site.Seed,
            broken.Length > 0 ? Verdict.Invalid : done < jobs.Count ? Verdict.Interrupted : Verdict.Valid,
            ground.Task.Name,
            ground.Task.Spec.Query,
            ground.Code,
            ground.Limit,
            ground.Past.Length,
            Math.Round(ground.EarshotM, 3),
            Math.Round(ground.LongestLinkM, 3),
            budget,
            [.. attacks],
            exposures,
            broken,
            ground.Notices);

        void RunJob(int i)
        {
            var (plot, profile) = jobs[i];
            var run = Emulator.Run(ground.ScenarioOf(plot, profile), cancellation: cancellation);
            if (run.Verdict == Verdict.Interrupted || run.Tasks[0].Attack is null)
                return;
            (rows[i], failures[i]) = (AuditRow.Of(ground, plot, run), [.. run.Failures.Select(failure => $"{plot.Attack}, {profile.ToString().ToLowerInvariant()}: {failure}")]);
            var finished = Interlocked.Increment(ref done);
            onProgress?.Invoke((double)finished / jobs.Count);
        }
    }
}

/// <summary>All that came of an audit.</summary>
/// <param name="Nodes">The size of the task that most attacks are tried on.</param>
/// <param name="EarshotM">How far an honest task reaches at the limit.</param>
internal sealed record AuditResult(
    long Seed,
    Verdict Verdict,
    string Task,
    string Query,
    CodeSpec Code,
    int Limit,
    int Nodes,
    double EarshotM,
    double LongestLinkM,
    int SearchBudget,
    IReadOnlyList<AuditRow> Attacks,
    IReadOnlyList<Exposure> Exposures,
    IReadOnlyList<string> Failures,
    IReadOnlyList<string> Notices)
{
    private static readonly JsonSerializerOptions Style = new(ResultJson.Style) { Converters = { new JsonStringEnumConverter<Breach>(JsonNamingPolicy.SnakeCaseLower) } };

    [JsonPropertyOrder(-1)]
    public int Format { get; } = 1;

    public string ToJson() => JsonSerializer.Serialize(this, Style);
}
