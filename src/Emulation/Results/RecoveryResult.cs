namespace Earshot.Emulation.Results;

/// <summary>What the attacks on words recovered from a sample of a task's undecodable frames.</summary>
/// <param name="Share">
/// The estimated share of all frames that the query node could have exactly, including those that decoded.
/// </param>
/// <param name="Values">The same for single rows or samples, which can be right in a frame that is not.</param>
internal sealed record RecoveryResult(double Share, double Values, int Tried, int Exact);
