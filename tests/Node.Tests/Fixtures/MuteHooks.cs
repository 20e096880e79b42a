using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Node.Tests;

/// <summary>A compromised node that keeps back all that it would send.</summary>
internal sealed class MuteHooks : NodeHooks
{
    public override Message Sending(TaskId task, int neighbour, Message message) => null;
}
