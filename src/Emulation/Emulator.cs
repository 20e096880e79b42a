using Earshot.Emulation.Checking;
using Earshot.Emulation.Medium;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sites;

namespace Earshot.Emulation;

/// <summary>Runs scenarios. Any number can run at once in one process.</summary>
public static class Emulator
{
    /// <summary>Builds the network, runs its tasks and grades every frame. If cancelled, it gives the frames finished so far.</summary>
    /// <exception cref="InputException">The scenario or one of its files cannot be used.</exception>
    public static RunResult Run(Scenario scenario, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        options ??= new RunOptions();
        Actors.WarmUp();
        var site = Site.Build(scenario, options.Clock);
        using var fleet = new LocalFleet(site, options);
        return Run(site, fleet, options, cancellation);
    }

    internal static RunResult Run(Site site, IFleet fleet, RunOptions options, CancellationToken cancellation)
    {
        site.Compromise?.Brief(options.Behaviours);

        // Any further tasks are an attacker's repeats, which show only in what it learns.
        var ownTasks = site.Scenario.Tasks.Count;
        var (done, all) = (0L, (double)site.Tasks.Count * site.Sensors.Frames);
        var logs = site.Tasks.Select((_, i) => new TaskLog(site, i, i < ownTasks ? options.OnRow : null, Progress)).ToArray();
        using var checker = new CheckerThread();
        var director = new Director(site, fleet, logs, checker, cancellation);
        director.Run();
        checker.Finish();

        var tallies = fleet.CollectTallies().ToLookup(entry => entry.Tally.Task.Index);
        var results = logs.Select((log, i) => log.ToResult(tallies[i])).ToArray();
        var tasks = results.Take(ownTasks).Select((task, i) => task with { Attack = site.Compromise?.Grade(site, i, logs[i], cancellation) }).ToArray();
        var unfinished = !director.Finished || (site.Compromise is not null && tasks.Any(task => task.Attack is null));
        var interrupted = unfinished && cancellation.IsCancellationRequested;
        List<string> failures = [.. logs.SelectMany(log => Guarantees.BrokenBy(site, log, options.Clock))];
        if (!director.Finished && !interrupted)
            failures.Add("The run hung: a task never ended.");
        if (options.Clock == Clock.Virtual && director.Finished && !cancellation.IsCancellationRequested)
            failures.AddRange(Guarantees.StateLeftIn(fleet.Local, site.Layout));
        if (!interrupted)
            failures.AddRange(Expectations.MissedBy(site, tasks));

        return new RunResult(site)
        {
            Verdict = failures.Count > 0 ? Verdict.Invalid : interrupted ? Verdict.Interrupted : Verdict.Valid,
            Tasks = tasks,
            Failures = failures,
            Notices =
            [
                .. site.Notices,
                .. logs.Take(ownTasks).Where(log => !interrupted || log.Members.Count > 0).SelectMany(log => TaskNotices.For(site, log)),
                .. TaskNotices.OfLateFaults(site, results),
                .. site.Compromise?.Notices(site) ?? [],
            ],
        };

        void Progress(int frames) => options.OnProgress?.Invoke((done += frames) / all);
    }
}
