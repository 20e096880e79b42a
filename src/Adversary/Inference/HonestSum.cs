using Earshot.Adversary.Analysis;
using Earshot.Codes;
using Earshot.Node.Formats;

namespace Earshot.Adversary.Inference;

/// <summary>One frame's decoded sum, with the attackers' own readings taken out.</summary>
internal sealed record HonestSum(int Frame, int[] Nodes, int[] Message)
{
    /// <summary>Null unless every word that they heard was decoded.</summary>
    public static HonestSum? Of(Finding finding, PrimeField field)
    {
        var decoded = Array.FindAll(finding.Guesses, guess => guess.Decoded);
        if (decoded.Length == 0 || decoded.Sum(guess => guess.Nodes.Length) < finding.Heard.Length)
            return null;
        var message = new int[decoded[0].Message.Length];
        foreach (var guess in decoded)
            field.AddTo(message, guess.Message);
        return new(finding.Frame, finding.Heard, message);
    }

    public FrameValues Read(FrameFormat format) => format.Read(Message, Nodes.Length);

    /// <summary>The nodes in this sum and not in the other. None if the other has any that this lacks.</summary>
    public int[] NodesBeyond(HonestSum other) => other.Nodes.Except(Nodes).Any() ? [] : [.. Nodes.Except(other.Nodes)];
}
