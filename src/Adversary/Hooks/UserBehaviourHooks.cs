using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Adversary.Hooks;

/// <summary>
/// Adapts a user's <see cref="IBehaviour"/> to the node's hooks. It splits each batch into frames, and keeps the
/// protocol's messages hidden from the user's code.
/// </summary>
internal sealed class UserBehaviourHooks(SharedKnowledge shared, Secrets secrets, IBehaviour behaviour)
    : CompromisedNode(shared, secrets)
{
    private bool keepBack;

    public override void Reading(TaskId task, int frame, Span<double> readings)
    {
        lock (Shared.UserCode)
            behaviour.OnReadings(Shared.TurnOf(Address, task, frame), readings);
    }

    public override int Errors(int lambda)
    {
        lock (Shared.UserCode)
            return Math.Clamp(behaviour.Errors(lambda), 0, Code.N);
    }

    public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words)
    {
        base.Adding(task, batch, child, from, words);
        lock (Shared.UserCode)
        {
            for (var i = 0; i < words.Length / Code.N; i++)
            {
                behaviour.OnHeard(
                    Shared.TurnOf(Address, task, batch.First + (i % batch.Count)),
                    Shared.NameOf(child),
                    words.Slice(i * Code.N, Code.N)
                );
            }
        }

        Reduce(words);
    }

    public override Message? Sending(TaskId task, int neighbour, Message message) =>
        keepBack && message is PartialSum ? null : message;

    protected override void Tamper(TaskId task, Collect batch, Span<int> words)
    {
        keepBack = false;
        lock (Shared.UserCode)
        {
            for (var i = 0; i < words.Length / Code.N; i++)
            {
                keepBack |= !behaviour.OnSending(
                    Shared.TurnOf(Address, task, batch.First + (i % batch.Count)),
                    words.Slice(i * Code.N, Code.N)
                );
            }
        }

        Reduce(words);
    }

    private void Reduce(Span<int> words)
    {
        foreach (ref var symbol in words)
            symbol = Code.Field.FromSigned(symbol);
    }
}
