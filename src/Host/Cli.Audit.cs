using System.CommandLine;
using Earshot.Host.Commands;
using Earshot.Host.Terminal;

namespace Earshot.Host;

internal static partial class Cli
{
    static partial void AddAudit(RootCommand root, Session session) => root.Add(AuditCommand.Create(session));
}
