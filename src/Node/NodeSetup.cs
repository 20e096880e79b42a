using Earshot.Node.Formats;
using Earshot.Node.Words;

namespace Earshot.Node;

/// <summary>What a node has when it is switched on. Only its ledger changes, and survives a crash.</summary>
internal sealed record NodeSetup(
    int Address,
    Position Position,
    ReadOnlyMemory<int> Neighbours,
    NetworkPolicy Policy,
    Secrets Secrets,
    IInstruments Instruments,
    NodeLog Log)
{
    public Conduct Conduct { get; init; } = Conduct.Honest;

    public Ledger Ledger { get; } = new();
}
