using Earshot.Adversary.Hooks;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>
/// A relay that decodes each child's words to remove their errors, and adds none of its own. Errors then build up only
/// above the relay, so a task far past the limit can still decode.
/// </summary>
internal sealed class Launder() : Behaviour("launder")
{
    public override string Method => "Relays take the errors out of each partial sum, so that the count starts again.";

    public override bool SeparatesSums => true;

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Launderer(shared, secrets);

    public override IEnumerable<AttackPlan> Plans(AttackSurface surface) =>
        [At(surface.Widest.Length, Launderers(surface))];

    /// <summary>
    /// The nodes to compromise: the query node and, going up from the leaves, each node at which the count of nodes
    /// with errors in the sum would first pass the limit.
    /// </summary>
    private static IEnumerable<int> Launderers(AttackSurface surface)
    {
        var honestBelow = new Dictionary<int, int>();
        foreach (var entry in Enumerable.Reverse(surface.Widest))
        {
            var honest = honestBelow.GetValueOrDefault(entry.Node) + 1;
            if (honest > surface.Limit || entry.Node == surface.Query)
                yield return entry.Node;
            else
                honestBelow[entry.Parent] = honestBelow.GetValueOrDefault(entry.Parent) + honest;
        }
    }

    private sealed class Launderer(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        private readonly IWordDecoder decoder = shared.Policy.Code.NewDecoder();

        public override int Errors(int lambda) => 0;

        public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words)
        {
            base.Adding(task, batch, child, from, words);

            // The masks that it shares with the subtree come off for decoding, and go back on so that they still
            // cancel.
            var masks = new int[words.Length];
            ObserverIn(task).AddMasks(Code, from.Contributors.ToArray().ToHashSet(), batch, masks);
            Code.Field.AddTo(words, masks);
            for (var at = 0; at < words.Length; at += Code.N)
                decoder.TryDecode(words.Slice(at, Code.N), out _);
            Code.Field.SubtractFrom(words, masks);
        }
    }
}
