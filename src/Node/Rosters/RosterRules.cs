using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Node.Rosters;

/// <summary>Why a node adds nothing to a roster's sum.</summary>
internal enum RosterFlaw
{
    TooFew,
    TooMany,
    RepeatedOrUnordered,
    NotListed,
    QueryNotListed,
    QueryIsNotRoot,
    BeyondReach,
    Forged,
    NotInvited,
}

/// <summary>
/// The conditions that a roster must meet before a node adds its readings to that roster's sum. They are fixed in the
/// node, so no message can change them.
/// </summary>
/// <param name="MinGroup">The fewest members of a roster, and the fewest readings in a row.</param>
/// <param name="Reach">How far a member may be from the query node, in metres.</param>
internal sealed record RosterRules(int MinGroup, int MostMembers, double Reach)
{
    /// <summary>
    /// The most members of a roster, whatever the code. Each pair of members has a key, so the cost grows with the
    /// square of their number.
    /// </summary>
    public const int LargestRoster = 1024;

    /// <summary>Whether enough of a roster's members have readings that count in a sum of this format.</summary>
    public bool HasEnough(int[] roster, FrameFormat format) =>
        (format.Muted.Length == 0 ? roster.Length : roster.Except(format.Muted).Count()) >= MinGroup;

    /// <summary>
    /// The first rule that a roster breaks, or null if the node may contribute to it. Signatures are checked last,
    /// because they take longest.
    /// </summary>
    public RosterFlaw? FlawOf(Roster roster, Identity node, bool isRoot, SignatureCheck signatures)
    {
        var members = roster.Members;
        if (members.Length < MinGroup)
            return RosterFlaw.TooFew;
        if (members.Length > MostMembers)
            return RosterFlaw.TooMany;

        var addresses = roster.Addresses();
        if (addresses.Zip(addresses.Skip(1)).Any(pair => pair.First >= pair.Second))
            return RosterFlaw.RepeatedOrUnordered;
        if (!members.Contains(node.Certificate))
            return RosterFlaw.NotListed;
        if (Array.IndexOf(addresses, roster.Query) is not (>= 0 and var query))
            return RosterFlaw.QueryNotListed;

        // Certificates are public, so a distant node could name an honest node as the query node and collect the sum in
        // its place. The named node therefore contributes only if it is the root, and the others only if it has invited
        // them.
        if (isRoot != (roster.Query == node.Certificate.Node))
            return RosterFlaw.QueryIsNotRoot;
        var centre = members[query].Place;
        if (!members.All(member => member.Place.DistanceTo(centre) <= Reach))
            return RosterFlaw.BeyondReach;
        return members.All(member => signatures.Passes(member, node.OperatorKey)) ? null : RosterFlaw.Forged;
    }
}
