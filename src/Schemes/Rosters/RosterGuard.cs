using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Rosters;

/// <summary>
/// One node's half of <see cref="RosterMasks"/> on one tree. It lets the node add its readings only under a roster that
/// the node has checked, and only once for each frame.
/// <para>
/// While the tree is set up, <c>Membership</c> passes it two calls. For <see cref="CertificateQuery"/> it gathers the
/// certificates of its subtree. For <see cref="Roster"/> it checks the roster against the <see cref="RosterRules"/>
/// and, if they hold and the node has an <see cref="Invitation"/>, agrees a mask key with every other member.
/// <c>Summation</c> then asks it about each batch. The node contributes if it accepted the roster, its readings have no
/// weight, the announcement of <see cref="ThinRows"/> is true of it, and none of the frames is spent.
/// </para>
/// <para>
/// Otherwise the node only relays, and adds neither masks nor errors. If it added its masks without its readings, the
/// sum could be unmasked although it held fewer readings than the roster promised.
/// </para>
/// </summary>
internal sealed class RosterGuard(
    WordCode code,
    Secrets secrets,
    TaskId task,
    ITreePlace place,
    RosterRules rules,
    SignatureCheck signatures
) : ISumGuard
{
    private readonly Dictionary<int, Rope<Certificate>> certificatesBelow = [];
    private int[]? members;
    private RosterMaskKeys? keys;
    private Feed? feed;
    private ThinRows? rows;
    private Masks? masks;

    public IMaskKeys? MaskKeys => keys;

    public IDownlink? Downlink => rows;

    private bool IsReady => feed is { Format.IsWeighted: false } && rules.HasEnough(members!, feed.Format);

    public bool TrySetUp(TreeCall call, Action<Message> answer)
    {
        switch (call)
        {
            case CertificateQuery:
                place.Call(place.Children, call, replies => answer(CertificatesOf(replies)));
                return true;
            case Roster told when members is null:
                members = told.Addresses();
                Check(told);
                PassOn(place.IsRoot && keys is not null ? Invitations.AddTo(told, secrets.Identity, task) : told, () =>
                    answer(Ack.Yes)
                );
                return true;
            default:
                return false;
        }
    }

    public bool TryAnswer(int neighbour, TreeCall call, Action<Message> answer)
    {
        if (call is not RowQuery query || neighbour != place.Parent || !place.Allows(query.First, query.Count))
            return false;
        OpenSensor();
        place.Call(place.Children, query, replies => answer(ThinRows.Report(rows, query, replies)));
        return true;
    }

    public void StartSumming() => OpenSensor();

    public Contribution Spend(Collect batch) =>
        IsReady
        && (rows?.IsTrueOfThisNode(batch) ?? batch.Downlink is null)
        && secrets.Spent.TrySpend(batch.First, batch.First + batch.Count)
            ? Contribution.Readings
            : Contribution.Nothing;

    public Masks MasksFor(Collect batch)
    {
        if (masks is not null && batch.Downlink is null)
            return masks;
        masks?.Dispose();
        return masks = new Masks(code, keys!.For(batch, keys.Partners));
    }

    public void Dispose() => masks?.Dispose();

    private void Check(Roster told)
    {
        if (rules.FlawOf(told, secrets.Identity, place.IsRoot, signatures) is { } flaw)
            place.NoteRefusal(flaw);
        else if (place.IsRoot || Invitations.Include(told, secrets.Identity, task))
            keys = RosterMaskKeys.Agree(secrets.Identity, task, told);
        else
            place.NoteRefusal(RosterFlaw.NotInvited);
    }

    /// <summary>
    /// Sends each child the roster, with the invitations for the members that the child has reported.
    /// </summary>
    private void PassOn(Roster told, Action onAnswered)
    {
        var open = place.Children.Length;
        if (open == 0)
            onAnswered();
        foreach (var child in place.Children)
        {
            var below = certificatesBelow.Remove(child, out var reported)
                ? reported.ToArray().Select(member => member.Node).ToHashSet()
                : null;
            var invitations = Array.FindAll(told.Invitations, invitation => below?.Contains(invitation.Node) != false);
            place.Call([child], told with { Invitations = invitations }, _ =>
            {
                if (--open == 0)
                    onAnswered();
            });
        }
    }

    /// <summary>
    /// Opens the node's sensor on first need. This cannot be done when the roster arrives, because sensors are set up
    /// only after the tree has formed.
    /// </summary>
    private void OpenSensor()
    {
        if (feed is not null || keys is null)
            return;
        feed = place.OpenSensor();
        if (feed is { Format.HasGaps: true })
            rows = new ThinRows(feed, place, members!, secrets.Address, rules.MinGroup);
    }

    private CertificateReport CertificatesOf(Message?[] replies)
    {
        foreach (var (child, reply) in place.Children.Zip(replies))
        {
            if (reply is CertificateReport report && report.Certificates.Count < place.NodeCount)
                certificatesBelow[child] = report.Certificates;
        }

        return new CertificateReport(
            new Rope<Certificate>([secrets.Identity.Certificate], [.. certificatesBelow.Values])
        );
    }
}
