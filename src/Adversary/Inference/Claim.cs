namespace Earshot.Adversary.Inference;

/// <summary>
/// The sum of some nodes' readings in one frame, as the attackers work it out from sums that they were allowed.
/// </summary>
/// <param name="Totals">NaN where they have no answer.</param>
/// <param name="Blind">
/// What they would have guessed from one honest sum alone, as a baseline for the claim. Null means a guess of zero.
/// </param>
internal sealed record Claim(int Frame, int[] Nodes, double[] Totals, double[]? Blind = null);
