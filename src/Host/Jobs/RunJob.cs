using System.CommandLine;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Host.Options;
using Earshot.Host.Printing;
using Earshot.Host.Terminal;
using Earshot.Reports.Runs;

namespace Earshot.Host.Jobs;

/// <summary>
/// The part that earshot run and earshot coordinator share. It adds their common options to a command, loads the
/// scenario, shows progress, writes the files and prints the summary.
/// <para>
/// The caller passes in the function that does the run itself. That is the emulator for one process, and a cluster's
/// coordinator for several.
/// </para>
/// </summary>
internal sealed class RunJob
{
    private readonly Session session;
    private readonly ScenarioOptions scenarios;
    private readonly OutputOptions output;
    private readonly LogOptions logs;
    private readonly Option<bool> trace = new("--trace")
    {
        Description = "Write every packet to trace.jsonl in the output folder.",
    };

    public RunJob(Command command, Session session)
    {
        (this.session, scenarios, output) = (session, new ScenarioOptions(command), new OutputOptions(command));
        command.Options.Add(trace);
        logs = new LogOptions(command);
    }

    public int Run(
        ParseResult parsed,
        string process,
        Clock clock,
        Func<Deployment, RunOptions, CancellationToken, RunResult> emulate
    )
    {
        using var logger = logs.Start(parsed, process);
        var scenario = scenarios.Load(parsed);
        using var folder = output.Folder(parsed, scenarios.Name(parsed));
        if (folder is null && parsed.GetValue(trace))
        {
            throw new InputException(
                null,
                null,
                "With --json there is no folder for --trace to write to.",
                "Add --out DIR."
            );
        }

        var deployment = Deployment.Build(scenario, clock);
        var files = folder is null ? null : new RunFiles(folder, deployment, parsed.GetValue(trace));
        RunResult result;
        using (var progress = new ProgressBar(session, "Summing"))
        {
            var options = new RunOptions
            {
                Clock = clock,
                Logger = logger,
                OnProgress = progress.Show,
            };
            result = emulate(deployment, files?.Watching(options) ?? options, session.Interrupt);
        }

        // A long run over sound leaves much garbage in the oldest generation. Collecting it now keeps the page's audio
        // from adding to the peak of memory.
        if (files is not null && result.Tasks[0].Sound is not null)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        files?.Finish(result);
        if (output.Json(parsed))
            session.Out.WriteLine(result.ToJson());
        else
            RunPrinter.Print(session, result, result.Deployment.Policy, folder);
        return ExitCode.Of(result.Verdict);
    }
}
