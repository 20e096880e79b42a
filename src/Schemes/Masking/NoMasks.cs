using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Masking;

/// <summary>A node gives its words, unmasked, to whichever parent asks.</summary>
internal sealed class NoMasks : IMasking, ISumGuard
{
    public bool MasksWords => false;

    public IMaskKeys? MaskKeys => null;

    public ISumGuard GuardFor(WordCode code, Secrets secrets, TaskId task, ITreePlace place) =>
        place.IsGroup ? new GroupGuard(secrets, task, place) : this;

    public bool TrySetUp(TreeCall call, Action<Message> answer) => false;

    public bool TryAnswer(int neighbour, TreeCall call, Action<Message> answer) => false;

    public void StartSumming() { }

    public Contribution Spend(Collect batch) => Contribution.Readings;

    public Masks? MasksFor(Collect batch) => null;

    public void Dispose() { }
}
