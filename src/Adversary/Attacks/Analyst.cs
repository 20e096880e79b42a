using Earshot.Adversary.Listening;
using Earshot.Codes;
using Earshot.Node;
using Earshot.Node.Messages;

namespace Earshot.Adversary.Attacks;

/// <summary>The attackers' answer for some honest nodes in one frame: the sum of their messages.</summary>
/// <param name="Decoded">Whether it comes from a codeword, or is only an estimate.</param>
internal sealed record Guess(int[] Nodes, int[] Message, bool Decoded);

/// <summary>What the attackers make of one frame.</summary>
/// <param name="Heard">The honest nodes whose words reached them.</param>
/// <param name="Own">Their own readings.</param>
internal sealed record Finding(TaskId Task, int Frame, int[] Heard, Guess[] Guesses, Guess Own);

/// <summary>Works through the notebook with every method that one of the coalition's behaviours brings.</summary>
internal sealed class Analyst(NetworkPolicy policy, IReadOnlySet<string> behaviours, int budget)
{
    private readonly Trials trials = new(policy.Code);

    public IEnumerable<Finding> Study(Notebook notebook, TaskId[] askings)
    {
        var apart = behaviours.Overlaps([Behaviours.Eavesdrop, Behaviours.Split, Behaviours.Launder]);
        var repeats = askings.Skip(1).SelectMany(task => notebook.Read(task, apart)).ToLookup(frame => frame.Frame);
        var search = new InformationSets(trials, budget);
        foreach (var frame in notebook.Read(askings[0], apart))
        {
            var again = repeats[frame.Frame].SelectMany(repeat => repeat.Honest).ToList();
            yield return new Finding(
                frame.Task,
                frame.Frame,
                [.. frame.Honest.SelectMany(group => group.Nodes)],
                [.. frame.Honest.Select(group => Solve(frame, group, again, search)).OfType<Guess>()],
                new Guess(frame.Own.Nodes, MessageOf(frame.Own.Word), Decoded: true));
        }
    }

    private Guess? Solve(Overheard frame, Group group, List<Group> again, InformationSets search)
    {
        var errors = (int)Math.Min(policy.Code.N, (long)group.Nodes.Length * policy.Lambda);
        var codeword = trials.Decode(group.Word)
            ?? Majority.Decode(trials, [group.Word, .. again.Where(other => other.Nodes.SequenceEqual(group.Nodes)).Select(other => other.Word)]);

        int[]? estimate = null;
        if (codeword is null && behaviours.Contains(Behaviours.Erase))
            (codeword, estimate) = Erase(frame, group, errors);
        if (codeword is null && behaviours.Contains(Behaviours.Search))
            codeword = search.Decode(group.Word, errors, new KeyedRandom(frame.Frame, Purpose.Attack));

        if (codeword is not null)
            return new Guess(group.Nodes, MessageOf(codeword), Decoded: true);
        estimate ??= behaviours.Contains(Behaviours.ReadPlain) ? MessageOf(group.Word) : null;
        return estimate is null ? null : new Guess(group.Nodes, estimate, Decoded: false);
    }

    private (int[]? Codeword, int[] Estimate) Erase(Overheard frame, Group group, int errors)
    {
        // Only the whole sum is sure to fit the field, so outliers show best with the attackers' own readings in it.
        var (field, message) = (policy.Code.Field, MessageOf(group.Word));
        var own = frame.Honest.Length == 1 ? MessageOf(frame.Own.Word) : new int[message.Length];
        field.AddTo(message, own);
        var (suspects, repaired) = Outliers.Find(policy.Code, frame.Format, message, errors);
        field.SubtractFrom(repaired, own);
        return (Erasure.Decode(trials, group.Word, suspects, errors), repaired);
    }

    private int[] MessageOf(int[] word)
    {
        var message = word[..policy.Code.L];
        policy.Hardening?.Mixing.Unmix(message, message);
        return message;
    }
}
