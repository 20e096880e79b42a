using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Masking;

/// <summary>
/// Decides whether a node has enough partners to contribute its readings. A partner is a neighbour that is a member and
/// contributes its own.
/// <para>
/// A node with too few partners withholds its readings, and tells its neighbours with <see cref="Withhold"/>. They may
/// then have too few in turn, so each answers only after it has told its own neighbours. When the set-up ends, the
/// contributors are the largest set in which every node has enough partners. That set does not depend on the order of
/// messages, and the query node cannot influence it. The root always contributes.
/// </para>
/// </summary>
internal sealed class PartnerQuorum(ITreePlace place, int minPartners)
{
    private int[]? members;
    private int[] withholding = [];
    private int[] told = [];
    private int[] aware = [];
    private bool withholds;

    public bool IsMet => place.IsRoot || (members is not null && !withholds);

    /// <summary>
    /// The neighbours that this node shares masks with. A node that withholds its readings still adds masks, or else
    /// the groups that it connects could be unmasked separately. But it masks only with neighbours that have
    /// acknowledged its <see cref="Withhold"/>. Any other neighbour still counts on its readings for cover, so that
    /// neighbour's mask is never cancelled and its words stay hidden.
    /// </summary>
    public int[] MaskedWith => withholds ? [.. members!.Intersect(aware)] : members ?? [];

    /// <summary>Takes the neighbours that are members.</summary>
    public void OnMembers(int[] members, Action onSettled)
    {
        this.members = members;
        Settle(onSettled);
    }

    public void OnWithholding(int neighbour, Action onSettled)
    {
        withholding = [.. withholding.Union([neighbour])];
        Settle(onSettled);
    }

    private void Settle(Action onSettled)
    {
        withholds |= !place.IsRoot && members?.Count(member => !withholding.Contains(member)) < minPartners;
        int[] untold = withholds ? [.. members!.Except(told)] : [];
        if (untold.Length == 0)
        {
            onSettled();
            return;
        }

        told = [.. told, .. untold];
        place.Call(untold, new Withhold(place.Epoch), replies =>
        {
            aware = [.. aware, .. untold.Where((_, i) => replies[i] is Ack { Accepted: true })];
            onSettled();
        });
    }
}
