using Earshot.Adversary.Decoding;
using Earshot.Adversary.Listening;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Analysis;

/// <summary>
/// Tries to read every sum of honest nodes in a <see cref="Transcript"/>, for <see cref="Coalition.Study"/>. On each
/// word it tries the honest decoder, then a majority vote among copies from repeated tasks, and then each word attack
/// in turn, until one finds the codeword.
/// </summary>
/// <param name="apart">Whether to read the smallest groups that carry no mask, or only the sum of them all.</param>
internal sealed class TranscriptAnalysis(NetworkPolicy policy, bool apart, IReadOnlyList<IWordAttack> attacks)
{
    // Null where words have no parity, and so can be read as they are.
    private readonly ErasureDecoder? decoder = policy.Scheme.Coding.HasParity ? new(policy.Settings.Code) : null;

    /// <param name="tasks">The task, and those that repeated it.</param>
    public IEnumerable<Finding> Study(Transcript transcript, TaskId[] tasks)
    {
        var repeats = tasks.Skip(1).SelectMany(task => transcript.Read(task, apart)).ToLookup(frame => frame.Frame);
        foreach (var frame in transcript.Read(tasks[0], apart))
        {
            var again = repeats[frame.Frame].SelectMany(repeat => repeat.Honest).ToList();
            yield return new Finding(
                frame.Task,
                frame.Frame,
                [.. frame.Honest.SelectMany(group => group.Nodes)],
                [.. frame.Honest.Select(group => Solve(frame, group, again)).OfType<Guess>()],
                new Guess(frame.Own.Nodes, policy.Code.MessageIn(frame.Own.Word), Decoded: true)
            );
        }
    }

    /// <param name="again">The same frame, from tasks that repeated this one.</param>
    public Guess? Solve(ObservedFrame frame, Group group, List<Group> again)
    {
        if (decoder is null)
            return new Guess(group.Nodes, policy.Code.MessageIn(group.Word), Decoded: true);

        var errors = (int)Math.Min(policy.Code.N, (long)group.Nodes.Length * policy.Code.Lambda);
        var copies = again.Where(other => other.Nodes.SequenceEqual(group.Nodes)).Select(other => other.Word);
        var best = new WordReading(decoder.Decode(group.Word) ?? Majority.Decode(decoder, [group.Word, .. copies]));
        for (var i = 0; i < attacks.Count && best.Codeword is null; i++)
        {
            var reading = attacks[i].Read(frame, group, errors);
            best = reading with { Estimate = reading.Estimate ?? best.Estimate };
        }

        if (best.Codeword is null)
        {
            return best.Estimate is null ? null : new Guess(group.Nodes, best.Estimate, Decoded: false);
        }

        var guess = new Guess(group.Nodes, policy.Code.MessageIn(best.Codeword), Decoded: true);
        foreach (var attack in attacks)
        {
            attack.Learn(frame, guess);
        }

        return guess;
    }
}
