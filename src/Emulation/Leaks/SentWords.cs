namespace Earshot.Emulation.Leaks;

/// <summary>What one honest node put into the words of one batch, and whom it sent them to.</summary>
/// <param name="Readings">How many readings of its own it added to each frame. 0 if it added none.</param>
/// <param name="Gaps">
/// The positions of the readings that it lacked or left out, in ascending order, counted from the start of the batch.
/// </param>
/// <param name="Added">The children's words that it added.</param>
internal sealed record SentWords(WordsId Id, int To, int Readings, int[] Gaps, MaskTerm[] Masks, WordsId[] Added)
{
    /// <summary>For each frame, a fingerprint of what the node's masks really added to its word.</summary>
    public ulong[] MaskPrints { get; init; } = [];
}

/// <summary>Identifies a batch of words by its sender, the call that it answers and a checksum of its bytes.</summary>
internal readonly record struct WordsId(int Node, int Task, long Epoch, int First, int Count, uint Checksum);

/// <summary>A mask that a node added or subtracted.</summary>
/// <param name="Key">A fingerprint of the cipher's key. Two masks of a frame cancel only if it is the same.</param>
/// <param name="PartnerKeyId">The public key that the node took for its partner's, or null for a link key.</param>
internal readonly record struct MaskTerm(ulong Key, bool Adds, int Partner, ulong? PartnerKeyId);
