using Earshot.Adversary.Listening;
using Earshot.Codes;
using Earshot.Node;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Words;

namespace Earshot.Adversary.Conducts;

/// <summary>A compromised node that follows the protocol and passes all it sees to the coalition. The others build on it.</summary>
internal class Accomplice(Coalition coalition, Secrets secrets) : Conduct
{
    private readonly Dictionary<TaskId, Post> posts = [];
    private readonly Dictionary<(TaskId, int Child), Rope<Seat>> censuses = [];

    protected Coalition Coalition => coalition;

    protected int Address => secrets.Address;

    protected ReedSolomonCode Code => coalition.Policy.Code;

    public override Message Receiving(TaskId task, int neighbour, Message message)
    {
        if (message is Census census)
            censuses[(task, neighbour)] = census.Seats;
        return message;
    }

    public override void Seated(TaskId task, long epoch, int[] partners, FrameFormat? format) => posts[task] = new Post(secrets, task, epoch, partners, format);

    public override void Encoded(TaskId task, Collect batch, int frame, ReadOnlySpan<int> word) => coalition.Notebook?.NoteOwn(posts[task], batch, frame, word);

    public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words) =>
        coalition.Notebook?.NoteHeard(posts[task], batch, new Share(from, censuses.GetValueOrDefault((task, child), Rope<Seat>.Empty)));

    public sealed override void Summed(TaskId task, Collect batch, Rope<int> contributors, ulong maskBalance, Span<int> words)
    {
        Tamper(task, batch, words);
        coalition.Notebook?.NoteSent(posts[task], batch, contributors, maskBalance, words);
    }

    /// <summary>Changes the subtree's sum on its way out.</summary>
    protected virtual void Tamper(TaskId task, Collect batch, Span<int> words)
    {
    }

    protected Post PostIn(TaskId task) => posts[task];
}
