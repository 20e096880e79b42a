using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Node.Setup;

/// <summary>What a node has when it is switched on. All of it survives a crash.</summary>
internal sealed record NodeSetup(
    int Address,
    Position Position,
    ReadOnlyMemory<int> Neighbours,
    NetworkPolicy Policy,
    Secrets Secrets,
    ISensorProvider Sensors,
    NodeLog Log
)
{
    /// <summary>The node's hooks. They are replaced when an attacker takes the node over.</summary>
    public NodeHooks Hooks { get; set; } = NodeHooks.Honest;

    public NodeCounters Counters { get; } = new();
}
