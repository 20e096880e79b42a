using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Masking;

/// <summary>
/// What a group of a town needs of a node whose words have no masks. The node gives each frame to one tree only, so two
/// query nodes never get sums that share a reading. A node of another group has no sensor for the task, and only
/// relays. The guards of the other maskings do both already.
/// </summary>
internal sealed class GroupGuard(Secrets secrets, TaskId task, ITreePlace place) : ISumGuard
{
    private int firstUnspent;

    public IMaskKeys? MaskKeys => null;

    public bool TrySetUp(TreeCall call, Action<Message> answer) => false;

    public bool TryAnswer(int neighbour, TreeCall call, Action<Message> answer) => false;

    public void StartSumming() => firstUnspent = place.OpenSensor() is null ? int.MaxValue : secrets.UnspentFrom(task);

    public Contribution Spend(Collect batch)
    {
        if (batch.First < firstUnspent)
            return Contribution.Nothing;
        secrets.Spend(task, batch.First + batch.Count);
        return Contribution.Readings;
    }

    public Masks? MasksFor(Collect batch) => null;

    public void Dispose() { }
}
