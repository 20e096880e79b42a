using Earshot.Node.Messages;

namespace Earshot.Adversary.Analysis;

/// <summary>The attackers' answer for some honest nodes in one frame: the sum of their messages.</summary>
/// <param name="Decoded">Whether it comes from a codeword, or is only an estimate.</param>
internal sealed record Guess(int[] Nodes, int[] Message, bool Decoded);

/// <summary>What the attackers have worked out about one frame.</summary>
/// <param name="Heard">The honest nodes whose words reached them.</param>
/// <param name="Own">Their own readings.</param>
internal sealed record Finding(TaskId Task, int Frame, int[] Heard, Guess[] Guesses, Guess Own);
