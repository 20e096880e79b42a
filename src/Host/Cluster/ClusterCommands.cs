using System.CommandLine;
using Earshot.Host.Cluster;
using Earshot.Host.Terminal;

namespace Earshot.Host;

internal static partial class Cli
{
    static partial void AddCluster(RootCommand root, Session session)
    {
        root.Add(CoordinatorCommand.Create(session));
        root.Add(WorkerCommand.Create(session));
        root.Add(CertificatesCommand.Create(session));
    }
}
