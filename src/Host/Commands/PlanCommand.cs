using System.CommandLine;
using System.Text.Json;
using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Host.Options;
using Earshot.Host.Printing;
using Earshot.Host.Terminal;

namespace Earshot.Host.Commands;

/// <summary>Rates a scenario's code, the code that its flags give, or the best for the needs that they give.</summary>
internal sealed class PlanCommand
{
    private const double SpeechSampleRate = 16_000;

    private readonly Option<int?> p = new("--p") { Description = "Rate a code with this prime." };
    private readonly Option<int?> n = new("--n") { Description = "Its symbols in a codeword." };
    private readonly Option<int?> l = new("--l") { Description = "Its symbols in a message." };
    private readonly Option<int?> lambda = new("--lambda")
    {
        Description = "Its errors per node and frame. Default: 1.",
    };
    private readonly Option<double?> sampleRate = new("--sample-rate")
    {
        Description = "Symbols that a sensor reads a second, for the delay of a frame. Default: 16000.",
        HelpName = "HZ",
    };
    private readonly Option<bool> json = OutputOptions.NewJsonOption();
    private readonly NeedsOptions needs = new();
    private readonly ScenarioOptions scenario;

    private PlanCommand(Command command) => scenario = new ScenarioOptions(command, optional: true);

    private Option[] CodeOptions => [p, n, l, lambda];

    public static Command Create(Session session)
    {
        var command = new ExampleCommand(
            "plan",
            "Rate a code or a scenario's, or choose the cheapest that meets a site's needs.",
            $"earshot plan --p 1021 --n 255 --l 224 --lambda 1{Environment.NewLine} "
                + $" earshot plan --nodes 15 --fail-from 25 --range -20..50 --resolution 0.1{Environment.NewLine} "
                + $" earshot plan --nodes 11 --fail-from 14 --security-bits 64{Environment.NewLine} "
                + " earshot plan examples/speech/scenario.yaml"
        );
        var plan = new PlanCommand(command);
        foreach (var option in (Option[])[.. plan.CodeOptions, .. plan.needs.All, plan.sampleRate, plan.json])
            command.Options.Add(option);
        command.SetAction(parsed =>
        {
            var rated = plan.Rate(parsed);
            if (parsed.GetValue(plan.json))
                session.Out.WriteLine(JsonSerializer.Serialize(rated, ResultJson.Style));
            else
                PlanPrinter.Print(session, rated);
        });
        return command;
    }

    private CodePlan Rate(ParseResult parsed)
    {
        if (scenario.IsGiven(parsed))
        {
            return Array.Find([.. CodeOptions, .. needs.All, sampleRate], Given) is { } flag
                ? throw new InputException(
                    flag.Name,
                    null,
                    "A scenario has its own code or needs.",
                    "Leave the flag out, and change the scenario with --set, as in --set security_bits=64."
                )
                : Rate(Deployment.Build(scenario.Load(parsed), Clock.Virtual));
        }

        if (Array.Find(scenario.Overrides, Given) is { } stray)
        {
            throw new InputException(stray.Name, null, "There is no scenario to change.", "Name one, or leave it out.");
        }

        var rate = NeedsOptions.Positive(parsed, sampleRate) ?? SpeechSampleRate;
        var (ofCode, ofNeeds) = (Array.Find(CodeOptions, Given), Array.Find(needs.All, Given));
        if (ofCode is not null && ofNeeds is not null)
        {
            throw new InputException(
                null,
                null,
                $"{ofCode.Name} describes a code to rate, and {ofNeeds.Name} a need to choose one for.",
                "Give only one kind of flag."
            );
        }

        if (ofCode is null)
            return Choose(needs.Read(parsed), rate);
        var code = new CodeChoice(Required(p), Required(n), Required(l), parsed.GetValue(lambda) ?? 1);
        return CodecCommand.Checked(() => new CodePlan(code, null) { SampleRate = rate });

        bool Given(Option option) => parsed.GetResult(option) is not null;

        int Required(Option<int?> option) =>
            parsed.GetValue(option)
            ?? throw new InputException(null, null, $"The code lacks {option.Name}.", "Give all of --p, --n and --l.");
    }

    private static CodePlan Rate(Deployment deployment) =>
        CodePlan.Of(deployment.Policy, deployment.Needs, deployment.Sensors, deployment.Notices);

    private static CodePlan Choose(CodeNeeds needs, double sampleRate)
    {
        try
        {
            return new CodePlan(Planner.Choose(needs), needs) { SampleRate = sampleRate };
        }
        catch (NoSuchCodeException error)
        {
            throw new InputException(null, null, "No code meets these needs.", error.Message);
        }
    }
}
