using System.CommandLine;
using Earshot.Host.Commands;
using Earshot.Host.Terminal;

namespace Earshot.Host;

internal static partial class Cli
{
    static partial void AddExperiments(RootCommand root, Session session)
    {
        root.Add(SweepCommand.Create(session));
        root.Add(ReproduceCommand.Create(session));
        root.Add(PlanCommand.Create(session));
    }
}
