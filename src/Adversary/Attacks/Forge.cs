using Earshot.Adversary.Hooks;
using Earshot.Codes;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Attacks;

/// <summary>Adds a valid codeword of random values to its subtree's sum, which no decoder can notice.</summary>
internal sealed class Forge() : Sabotage("forge")
{
    public override string Method => "A member adds a valid codeword of random values to its sum.";

    public override NodeHooks HooksFor(SharedKnowledge shared, Secrets secrets) => new Forger(shared, secrets);

    private sealed class Forger(SharedKnowledge shared, Secrets secrets) : CompromisedNode(shared, secrets)
    {
        protected override void Tamper(TaskId task, Collect batch, Span<int> words)
        {
            var (random, forged) = (new KeyedRandom(Address, Purpose.Attack, task.Index, batch.First), new int[Code.N]);
            for (var at = 0; at < words.Length; at += Code.N)
            {
                random.Fill(forged.AsSpan(0, Code.L), Code.Field.Prime);
                Code.Encode(forged);
                Code.Field.AddTo(words.Slice(at, Code.N), forged);
            }
        }
    }
}
