using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Masking;

/// <summary>
/// One node's half of <see cref="NeighbourMasks"/> on one tree. During set-up it asks which neighbours are members, and
/// its <see cref="PartnerQuorum"/> decides whether enough of them contribute. It then masks the node's words with those
/// neighbours, and refuses frames that the node gave to an earlier tree of the task.
/// </summary>
internal sealed class NeighbourGuard(WordCode code, Secrets secrets, TaskId task, ITreePlace place, int minPartners)
    : ISumGuard
{
    private readonly PartnerQuorum quorum = new(place, minPartners);
    private LinkMaskKeys? keys;
    private Masks? masks;
    private Contribution contribution;
    private int firstUnspent;

    public IMaskKeys? MaskKeys => keys;

    public bool TrySetUp(TreeCall call, Action<Message> answer)
    {
        if (call is not MaskSetup setup)
            return false;
        if (setup.GrandparentWhole)
        {
            FindPartners(setup, answer);
        }
        else
        {
            place.Leave();
            place.CallSubtree(setup with { ParentWhole = false }, answer);
        }

        return true;
    }

    public bool TryAnswer(int neighbour, TreeCall call, Action<Message> answer)
    {
        // A node that is summing may have sent its readings already and cannot take them back, so it refuses a
        // neighbour's Withhold.
        if (call is not Withhold || masks is not null)
        {
            return false;
        }

        quorum.OnWithholding(neighbour, () => answer(Ack.Yes));
        return true;
    }

    public void StartSumming()
    {
        keys = new LinkMaskKeys(secrets, task, place.Epoch, quorum.MaskedWith);
        masks = new Masks(code, keys.With(keys.Partners));
        contribution = quorum.IsMet ? Contribution.Readings : Contribution.MasksAndErrors;
        firstUnspent = secrets.UnspentFrom(task);
    }

    /// <summary>
    /// Refuses frames that were given to an earlier tree. The difference between two sums of one frame would reveal the
    /// words of the nodes that are in only one of them.
    /// </summary>
    public Contribution Spend(Collect batch)
    {
        if (batch.First < firstUnspent)
            return Contribution.Refused;
        secrets.Spend(task, batch.First + batch.Count);
        return contribution;
    }

    public Masks? MasksFor(Collect batch) => masks;

    public void Dispose() => masks?.Dispose();

    private void FindPartners(MaskSetup setup, Action<SubtreeReport> answer)
    {
        var neighbours = place.Neighbours;
        place.Call(neighbours, new MemberQuery(setup.Epoch), replies =>
        {
            var whole = replies.All(reply => reply is null or Ack { Accepted: true });
            quorum.OnMembers([.. neighbours.Where((_, i) => replies[i] is Ack { Accepted: true })], () =>
                place.CallSubtree(new MaskSetup(setup.Epoch, whole, setup.ParentWhole), answer)
            );
        });
    }
}
