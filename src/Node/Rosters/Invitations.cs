using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Node.Rosters;

/// <summary>
/// Makes and checks the proofs that a roster comes from the query node that it names. Certificates are public, so
/// without them a node at any distance could send a lawful roster in another's name, and ask who has a reading.
/// </summary>
internal static class Invitations
{
    /// <summary>Gives a roster an invitation for each other member. They are valid if this is its query node.</summary>
    public static Roster AddTo(Roster roster, Identity node, TaskId task)
    {
        var digest = DigestOf(roster, task);
        var invitations =
            from member in roster.Members
            where member.Node != node.Certificate.Node
            let secret = node.AgreeWith(member)
            where secret is not null
            select new Invitation(member.Node, TagOf(secret, digest));
        return roster with { Invitations = [.. invitations] };
    }

    /// <summary>The roster must list its query node.</summary>
    public static bool Include(Roster roster, Identity node, TaskId task) =>
        node.AgreeWith(roster.Members.First(member => member.Node == roster.Query)) is { } secret
        && roster.Invitations.Contains(new Invitation(node.Certificate.Node, TagOf(secret, DigestOf(roster, task))));

    /// <summary>A hash of the task, the tree, the query node and the members.</summary>
    public static byte[] DigestOf(Roster roster, TaskId task)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<long>([task.Index, roster.Epoch, roster.Query]));
        hash.AppendData(MemoryMarshal.AsBytes(roster.Members.AsSpan()));
        return hash.GetHashAndReset();
    }

    private static ulong TagOf(byte[] secret, byte[] digest) =>
        BinaryPrimitives.ReadUInt64LittleEndian(
            HKDF.Expand(HashAlgorithmName.SHA256, secret, sizeof(ulong), [.. digest, .. "invitation"u8])
        );
}
