using System.CommandLine;
using Earshot.Emulation;
using Earshot.Emulation.Medium;
using Earshot.Host.Terminal;

namespace Earshot.Host.Commands;

internal static class RunCommand
{
    public static Command Create(Session session)
    {
        var command = new ExampleCommand("run", "Run a scenario and grade every frame.", "earshot run site.yaml --set tasks.0.nodes=20 --out out/twenty");
        var job = new RunJob(command, session);
        var clock = new Option<Clock?>("--clock") { Description = "Emulated time, which replays exactly (the default), or the wall clock.", HelpName = "virtual|real" };
        command.Options.Add(clock);
        command.SetAction(parsed =>
        {
            Actors.WarmUp();
            return job.Run(parsed, "main", parsed.GetValue(clock) ?? Clock.Virtual, Emulator.Run);
        });
        return command;
    }
}
