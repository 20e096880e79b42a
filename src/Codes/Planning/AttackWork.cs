namespace Earshot.Codes;

/// <summary>
/// The cost of the cheapest known attack on a sum over too many nodes. The attacker erases random positions,
/// list-decodes the rest, and repeats until that succeeds. This is an estimate: another attack may cost less.
/// </summary>
/// <param name="Nodes">The nodes in the sum.</param>
/// <param name="Errors">
/// The number of positions that the nodes' errors hit. At most one frame in a million has fewer.
/// </param>
/// <param name="JohnsonRadius">The most errors that a list decoder corrects when nothing is erased.</param>
/// <param name="Erasures">The best number of positions for the attacker to erase before each try.</param>
/// <param name="Bits">log₂ of the expected number of tries.</param>
public readonly record struct AttackWork(int Nodes, int Errors, int JohnsonRadius, int Erasures, double Bits);
