using Earshot.Node.Messages;

namespace Earshot.Node.Keys;

/// <summary>The keys of one node's masks on one tree.</summary>
internal interface IMaskKeys
{
    /// <summary>The nodes that it shares masks with.</summary>
    int[] Partners { get; }

    /// <summary>The keys for a batch with some of the partners.</summary>
    MaskKey[] For(Collect batch, int[] partners);
}

/// <summary>The key of the masks between a node and one partner.</summary>
/// <param name="Tag">
/// A public number that both partners know. <see cref="Masks.Balance"/> adds these up to show whether masks cancel.
/// </param>
/// <param name="Adds">Whether this node adds the mask, which the partner then subtracts.</param>
/// <param name="PartnerKeyId">
/// The id of the partner's public key, or null if the key comes from a radio link and not from key agreement.
/// </param>
internal sealed record MaskKey(int Partner, byte[] Key, ulong Tag, bool Adds, ulong? PartnerKeyId = null);
