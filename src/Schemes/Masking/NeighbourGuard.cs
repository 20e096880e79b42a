using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Masking;

/// <summary>
/// Masks a node's words with every neighbour that is a member, and gives each frame to one tree only.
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
        // Words that have left cannot be taken back, so a node that is summing refuses the news.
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

    /// <summary>The same frame summed over two trees would give away the words of those in only one.</summary>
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
