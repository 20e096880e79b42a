using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Schemes.Rosters;

/// <summary>
/// Masks between all members of a roster, which is a list of the operator's certificates that each member checks for
/// itself. A node gives each reading to one roster only, and leaves out rows with too few readings.
/// <see cref="RosterGuard"/> is each node's half, and <see cref="RosterReview"/> the query actor's.
/// </summary>
/// <param name="reach">How far a member may be from the query node, in metres.</param>
internal sealed class RosterMasks(int minGroup, double reach) : IMasking, IQueryRole
{
    private readonly SignatureCheck signatures = new();

    public bool MasksWords => true;

    /// <summary>
    /// The larger of a certificate and the member's bitmap for <see cref="ThinRows"/>. The bitmap has a bit for each
    /// row and a row takes at least two symbols, so it needs at most a byte for 16 symbols.
    /// </summary>
    public double ExtraBytesPerMember(double symbolsPerBatch) => Math.Max(Certificate.Size, symbolsPerBatch / 16);

    public RosterRules RosterRulesFor(int? limit) =>
        new(minGroup, Math.Min(limit ?? int.MaxValue, RosterRules.LargestRoster), reach);

    public ISumGuard GuardFor(WordCode code, Secrets secrets, TaskId task, ITreePlace place) =>
        new RosterGuard(code, secrets, task, place, RosterRulesFor(place.Limit), signatures);

    /// <summary>
    /// Gathers the members' certificates and sends them down the tree as the roster. A certificate with a bad
    /// signature, as when a relay has altered it, is left off. Otherwise every member would refuse the roster.
    /// </summary>
    public IEnumerable<TreeCall> SetUpTree(INewTree tree)
    {
        var members = tree.Members.ToHashSet();
        yield return new CertificateQuery(tree.Epoch);

        // A lost report would leave a whole subtree off the roster, so it is worth a second try.
        if (!((tree.Reply as CertificateReport)?.Certificates.Count >= members.Count))
            yield return new CertificateQuery(tree.Epoch);
        var certified = ((tree.Reply as CertificateReport)?.Certificates.ToArray() ?? [])
            .Where(member => members.Contains(member.Node))
            .Where(member => signatures.Passes(member, tree.Root.Identity.OperatorKey))
            .DistinctBy(member => member.Node)
            .OrderBy(member => member.Node);
        var roster = new Roster(tree.Epoch, tree.Root.Address, [.. certified]);
        yield return roster;
        tree.Certified = roster.Addresses();
    }

    public ISumReview ReviewOf(NodeSetup host, Formation formation, Action<QueryReport> report) =>
        new RosterReview(host.Policy.Rosters!, formation, host.Address, report);
}
