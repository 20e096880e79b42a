using System.CommandLine;
using Earshot.Adversary.Attacks;
using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Experiments.Audit;
using Earshot.Host.Options;
using Earshot.Host.Printing;
using Earshot.Host.Terminal;
using Earshot.Radio.Runtime;
using Earshot.Reports.Audits;

namespace Earshot.Host.Commands;

internal static class AuditCommand
{
    private const int LargestBudget = 1_000_000_000;

    public static Command Create(Session session)
    {
        var command = new ExampleCommand(
            "audit",
            "Run every attack against every profile on a scenario's layout and readings.",
            "earshot audit site.yaml --out out/audit"
        );
        var (scenarios, output) = (new ScenarioOptions(command), new OutputOptions(command));
        var task = new Option<string>("--task")
        {
            Description = "The task to attack. Default: the first.",
            HelpName = "NAME",
        };
        var budget = new Option<int>("--budget")
        {
            Description = "How many guesses search and lattice may make for each word.",
            HelpName = "N",
            DefaultValueFactory = _ => Attacker.DefaultBudget,
        };
        var noRemedy = new Option<bool>("--no-remedy") { Description = "Skip the search for what to change." };
        command.Options.Add(task);
        command.Options.Add(budget);
        command.Options.Add(noRemedy);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(budget) is < 1 or > LargestBudget)
            {
                throw new InputException(
                    "--budget",
                    null,
                    "That is not a possible number of guesses.",
                    $"Give one from 1 to {LargestBudget:N0}."
                );
            }

            ActorRuntime.WarmUp();
            var scenario = scenarios.Load(parsed);
            using var folder = output.Folder(parsed, $"{scenarios.Name(parsed)}-audit");
            var files = folder is null ? null : new AuditFiles(folder);
            AuditResult audit;
            using (var progress = new ProgressBar(session, "Attacking"))
            {
                audit = Auditor.Run(
                    scenario,
                    parsed.GetValue(task),
                    parsed.GetValue(budget),
                    progress.Show,
                    session.Interrupt
                );
            }

            if (audit.Verdict == Verdict.Valid && !parsed.GetValue(noRemedy))
            {
                using var progress = new ProgressBar(session, "Trying changes");
                var remedy = new RemedySearch(scenario, audit, progress.Show, session.Interrupt).Find();
                audit = audit with { Remedy = remedy, Verdict = remedy is null ? Verdict.Interrupted : Verdict.Valid };
            }

            var advice = audit.Remedy is null
                ? null
                : new RemedyAdvice(audit.Remedy, scenario.Profile, audit.Code, scenarios.Arguments(parsed));
            files?.Write(audit, scenario.Files, scenarios.Name(parsed), advice);
            folder?.Publish();
            if (output.Json(parsed))
                session.Out.WriteLine(audit.ToJson());
            else
                AuditPrinter.Print(session, audit, advice, folder!);
            return ExitCode.Of(audit.Verdict);
        });
        return command;
    }
}
