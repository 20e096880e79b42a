using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Masking;

/// <summary>
/// Decides whether enough of a node's neighbours contribute for it to do so too. A node that falls short tells its
/// neighbours, which may fall short in turn, and answers only when they have. So those who are left when the set-up
/// ends are the largest set in which each has its partners, whatever the order, and the query node has no say in it.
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
    /// A node that withholds still masks, or the groups that it joins could be read apart. It does so only with
    /// neighbours that know: the words of one that still counts on its readings stay masked for good.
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
