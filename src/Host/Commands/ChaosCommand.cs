using System.CommandLine;
using System.Text.Json;
using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Chaos;
using Earshot.Host.Options;
using Earshot.Host.Printing;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;

namespace Earshot.Host.Commands;

internal static class ChaosCommand
{
    private const string SummaryName = "chaos.json";

    public static Command Create(Session session)
    {
        var command = new ExampleCommand(
            "chaos",
            "Run a scenario under seeded random faults and check every run.",
            "earshot chaos site.yaml --runs 1000"
        );
        var (scenarios, output) = (new ScenarioOptions(command), new OutputOptions(command));
        var runs = new Option<int>("--runs")
        {
            Description = "How many runs. They take the profiles in turn.",
            HelpName = "N",
            DefaultValueFactory = _ => 100,
        };
        var only = new Option<string>("--only") { Description = "Make every run under this profile." };
        only.AcceptOnlyFromAmong([.. Enum.GetValues<Profile>().Select(profile => Wording.Name(profile))]);
        command.Options.Add(runs);
        command.Options.Add(only);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(runs) < 1)
                throw new InputException("--runs", null, "There must be at least one run.", "Give a positive number.");
            var scenario = scenarios.Load(parsed);
            using var folder = output.Folder(parsed, $"{scenarios.Name(parsed)}-chaos");
            folder?.Reserve(SummaryName);
            ChaosSummary summary;
            using (var progress = new ProgressBar(session, "Running"))
            {
                Profile? profile = parsed.GetValue(only) is { } name
                    ? Enum.Parse<Profile>(name, ignoreCase: true)
                    : null;
                summary = ChaosCampaign.Run(scenario, parsed.GetValue(runs), progress.Show, session.Interrupt, profile);
            }

            var json = JsonSerializer.Serialize(summary, ResultJson.Style);
            folder?.Write(SummaryName, json);
            foreach (var failure in summary.Failures)
                folder?.Write(ChaosPrinter.FileOf(failure), failure.Scenario);
            folder?.Publish();
            if (output.Json(parsed))
                session.Out.WriteLine(json);
            else
                ChaosPrinter.Print(session, summary, folder!.Root);
            return ExitCode.Of(summary.Verdict);
        });
        return command;
    }
}
