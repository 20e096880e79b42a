using Earshot.Node.Messages;
using Earshot.Node.Words;

namespace Earshot.Adversary.Conducts;

/// <summary>Puts a user's <see cref="IBehaviour"/> in the node's seam, a frame at a time and with no message in sight.</summary>
internal sealed class UsersConduct(Coalition coalition, Secrets secrets, Func<IBehaviour> behaviour, Lock turns) : Accomplice(coalition, secrets)
{
    private bool keepBack;

    public override void Reading(TaskId task, int frame, Span<double> readings)
    {
        lock (turns)
            behaviour().OnReadings(Coalition.TurnOf(Address, task, frame), readings);
    }

    public override int Errors(int lambda)
    {
        lock (turns)
            return Math.Clamp(behaviour().Errors(lambda), 0, Code.N);
    }

    public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words)
    {
        base.Adding(task, batch, child, from, words);
        lock (turns)
        {
            for (var i = 0; i < batch.Count; i++)
                behaviour().OnHeard(Coalition.TurnOf(Address, task, batch.First + i), Coalition.NameOf(child), words.Slice(i * Code.N, Code.N));
        }

        Reduce(words);
    }

    public override Message? Sending(TaskId task, int neighbour, Message message) => keepBack && message is PartialSum ? null : message;

    protected override void Tamper(TaskId task, Collect batch, Span<int> words)
    {
        keepBack = false;
        lock (turns)
        {
            for (var i = 0; i < batch.Count; i++)
                keepBack |= !behaviour().OnSending(Coalition.TurnOf(Address, task, batch.First + i), words.Slice(i * Code.N, Code.N));
        }

        Reduce(words);
    }

    private void Reduce(Span<int> words)
    {
        foreach (ref var symbol in words)
            symbol = Code.Field.FromSigned(symbol);
    }
}
