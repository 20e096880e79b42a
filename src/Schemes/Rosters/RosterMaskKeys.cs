using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Earshot.Codes;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;

namespace Earshot.Schemes.Rosters;

/// <summary>
/// Masks between every two members of a roster. Each key is bound to the roster, the task, the tree and the batch's
/// downlink, so the masks of members that were told different things do not cancel.
/// </summary>
internal sealed class RosterMaskKeys : IMaskKeys
{
    private const int AesKeyBytes = 16;

    private readonly int self;
    private readonly byte[] rosterDigest;
    private readonly Dictionary<int, (byte[] Secret, ulong KeyId)> partners;

    private RosterMaskKeys(int self, byte[] rosterDigest, Dictionary<int, (byte[], ulong)> partners) =>
        (this.self, this.rosterDigest, this.partners, Partners) = (self, rosterDigest, partners, [.. partners.Keys]);

    public int[] Partners { get; }

    /// <summary>
    /// Agrees a secret with every other member of a roster. Returns null if some member's public key is unusable.
    /// </summary>
    public static RosterMaskKeys? Agree(Identity node, TaskId task, Roster roster)
    {
        var self = node.Certificate.Node;
        var partners = new Dictionary<int, (byte[], ulong)>(roster.Members.Length);
        foreach (var member in roster.Members.Where(member => member.Node != self))
        {
            if (node.AgreeWith(member) is not { } secret)
                return null;
            partners[member.Node] = (secret, member.KeyId);
        }

        return new RosterMaskKeys(self, Invitations.DigestOf(roster, task), partners);
    }

    public MaskKey[] For(Collect batch, int[] partners)
    {
        var binding = BindingOf(batch);
        return Array.ConvertAll(partners, partner => KeyWith(partner, binding));
    }

    /// <summary>
    /// The same downlink would mean something else for other frames, so the keys are bound to the batch's frames too.
    /// </summary>
    private byte[] BindingOf(Collect batch) =>
        batch.Downlink is { } downlink
            ? SHA256.HashData([
                .. rosterDigest,
                .. MemoryMarshal.AsBytes<int>([batch.First, batch.Count]),
                .. downlink.Bytes,
            ])
            : rosterDigest;

    private MaskKey KeyWith(int partner, byte[] binding)
    {
        var (secret, keyId) = partners[partner];
        var (low, high) = (Math.Min(self, partner), Math.Max(self, partner));
        return new MaskKey(
            partner,
            HKDF.Expand(HashAlgorithmName.SHA256, secret, AesKeyBytes, binding),
            new KeyedRandom(BinaryPrimitives.ReadInt64LittleEndian(binding), Purpose.Secret, low, high).NextBits(),
            Adds: self == low,
            keyId
        );
    }
}
