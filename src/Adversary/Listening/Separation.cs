using System.Numerics;
using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Setup;

namespace Earshot.Adversary.Listening;

/// <summary>
/// Splits what the compromised nodes heard in one batch into sums that hold only honest nodes.
/// <see cref="Transcript.Read"/> calls it for each batch.
/// <para>
/// Taking the compromised nodes out of the tree leaves connected pieces of honest nodes. A piece's sum is what its top
/// node sent, less what the compromised nodes below it sent. The masks that the piece shares with compromised nodes are
/// then removed, since the attackers have those keys. Masks between two pieces remain, so pieces are added together
/// until those cancel.
/// </para>
/// </summary>
internal static class Separation
{
    // The search for pieces whose masks cancel tries every subset of at most this many pieces.
    private const int MostPiecesCombined = 18;

    public static List<Group> Of(NetworkPolicy policy, Collect batch, RelayRecord[] relays, bool apart)
    {
        var code = policy.Code;
        if (policy.Scheme.Merging.KeepsNodesApart)
            return EachNodeAlone(policy, batch, relays);

        // A node's subtree is larger than any inside it, so this puts ancestors first.
        var subtrees = relays
            .Select(relay =>
                (Relay: relay, Nodes: relay.Heard.SelectMany(NodesOf).Append(relay.ObserverContext.Node).ToArray())
            )
            .OrderByDescending(subtree => subtree.Nodes.Length)
            .ToArray();
        var pieces = relays
            .SelectMany(relay => relay.Heard)
            .Select(share => Cut(code, batch, share, subtrees))
            .OfType<Piece>()
            .ToList();

        var groups = new List<Group>();
        while (pieces.Count > 0)
        {
            var joined = apart ? FewestUnmasked(pieces) : [.. pieces];
            pieces.RemoveAll(joined.Contains);
            foreach (var piece in joined.Skip(1))
                code.Field.AddTo(joined[0].Words, piece.Words);
            groups.Add(new Group([.. joined.SelectMany(piece => piece.Contributors).Order()], joined[0].Words));
        }

        return groups.FindAll(group => group.Nodes.Length > 0);
    }

    /// <summary>Where words are relayed and not added, there is nothing to take apart.</summary>
    private static List<Group> EachNodeAlone(NetworkPolicy policy, Collect batch, RelayRecord[] relays)
    {
        var (groups, length) = (new List<Group>(), batch.Count * policy.Code.N);
        var seen = relays.Select(relay => relay.ObserverContext.Node).ToHashSet();
        foreach (var share in relays.SelectMany(relay => relay.Heard))
        {
            policy.TryUnpack(share.Sum, batch.Count, out var layers);
            var subtree = share.Subtree.ToArray().Select(entry => entry.Node).ToHashSet();
            foreach (var (layer, node) in share.Sum.Contributors.ToArray().Index())
            {
                if (subtree.Contains(node) && seen.Add(node))
                    groups.Add(new Group([node], layers.Slice(layer * length, length).ToArray()));
            }
        }

        return groups;
    }

    private static IEnumerable<int> NodesOf(Share share) =>
        share.Subtree.ToArray().Select(entry => entry.Node).Union(share.Sum.Contributors.ToArray());

    private static Piece? Cut(WordCode code, Collect batch, Share share, (RelayRecord Relay, int[] Nodes)[] subtrees)
    {
        var words = new int[batch.Count * code.N];
        SymbolPacking.TryUnpack(share.Sum.Symbols, code.Field, words);
        var (nodes, contributors, balance) = (
            NodesOf(share).ToHashSet(),
            share.Sum.Contributors.ToArray().ToHashSet(),
            share.Sum.MaskBalance
        );
        foreach (var (relay, below) in subtrees)
        {
            var sent = relay.Sent!.Value;
            if (!nodes.Contains(relay.ObserverContext.Node) || !contributors.IsSupersetOf(sent.Contributors.ToArray()))
                continue;
            code.Field.SubtractFrom(words, sent.Words);
            balance -= sent.MaskBalance;
            nodes.ExceptWith(below);
            contributors.ExceptWith(below);
        }

        // A compromised node may have falsified the list of contributors, so only nodes of the subtree are kept.
        contributors.IntersectWith(share.Subtree.ToArray().Select(entry => entry.Node));
        nodes.ExceptWith(subtrees.Select(subtree => subtree.Relay.ObserverContext.Node));
        contributors.IntersectWith(nodes);
        foreach (var (relay, _) in subtrees)
            balance += relay.ObserverContext.AddMasks(code, nodes, batch, words);
        return nodes.Count == 0 ? null : new Piece(contributors, words, balance);
    }

    /// <summary>
    /// Finds a set of pieces whose mask balances add up to zero, and that has no smaller such set within it. Returns
    /// all pieces if it finds none.
    /// </summary>
    private static Piece[] FewestUnmasked(List<Piece> pieces)
    {
        if (pieces.Find(piece => piece.Balance == 0) is { } single)
            return [single];
        var sums = new ulong[1 << Math.Min(pieces.Count, MostPiecesCombined)];
        for (var subset = 1; subset < sums.Length; subset++)
        {
            sums[subset] = sums[subset & (subset - 1)] + pieces[BitOperations.TrailingZeroCount(subset)].Balance;
            if (sums[subset] == 0)
                return [.. pieces.Take(MostPiecesCombined).Where((_, i) => ((subset >> i) & 1) != 0)];
        }

        return [.. pieces];
    }

    private sealed record Piece(HashSet<int> Contributors, int[] Words, ulong Balance);
}
