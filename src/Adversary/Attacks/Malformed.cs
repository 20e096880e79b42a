using Earshot.Adversary.Hooks;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// Sends packets that pass their checksum but break the protocol. It cycles through several kinds of mistake.
/// </summary>
internal sealed class Malformed() : Sabotage("malformed")
{
    public override string Method => "A member sends packets that break the protocol.";

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Mangler(shared, secrets);

    private sealed class Mangler(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        private int sums;
        private int calls;

        public override Message? Sending(TaskId task, int neighbour, Message message) =>
            message switch
            {
                PartialSum sum => Mangle(sum),
                Collect collect => Mangle(collect),
                _ => message,
            };

        private Message Mangle(PartialSum sum) =>
            (sums++ % 7) switch
            {
                0 => sum with { Symbols = sum.Symbols[..^1] },
                1 => sum with { Symbols = [.. sum.Symbols, .. sum.Symbols] },
                2 => sum with { Symbols = [.. sum.Symbols.Select(_ => byte.MaxValue)] },
                3 => sum with { Contributors = new Rope<int>(new int[Shared.Policy.NodeCount + 1]) },
                4 => SubtreeReport.Empty,
                5 => sum with { Contributors = new Rope<int>([Address, Address]) },
                _ => sum with { Contributors = new Rope<int>([int.MinValue]) },
            };

        private Collect Mangle(Collect collect) =>
            (calls++ % 3) switch
            {
                0 => collect with { Count = 0 },
                1 => collect with { Count = int.MaxValue },
                _ => collect with { First = int.MaxValue },
            };
    }
}
