using Earshot.Node.Calls;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Schemes;

namespace Earshot.Node.Tree;

/// <summary>
/// A node's place in one tree. Each call here goes down to the leaves and comes back as a report of the subtree.
/// </summary>
internal sealed class Branch(CallEndpoint calls, long epoch, TreeEntry entry, int[] candidates) : ITreePlace
{
    public long Epoch => epoch;

    public bool IsMember { get; private set; } = true;

    public bool IsRoot => entry.Parent < 0;

    public int Parent => entry.Parent;

    public int NodeCount => calls.Node.Policy.NodeCount;

    public int? Limit => calls.Node.Policy.Limit;

    public int[] Neighbours => calls.Node.Neighbours.ToArray();

    /// <summary>The children that are members.</summary>
    public int[] Children { get; private set; } = candidates;

    /// <summary>All children, also those released since. The end of the task goes to them.</summary>
    public int[] Enrolled { get; private set; } = [];

    /// <summary>Whether a neighbour was lost while the tree formed.</summary>
    public bool Disturbed { get; private set; }

    public void OnEnrol(Caller parent, Enrol enrol) => CallSubtree(enrol, subtree =>
        {
            Enrolled = Children;
            calls.Inbox.Answer(parent, subtree);
        });

    public void OnAdmit(Caller parent, Admit admit)
    {
        IsMember &= entry.Rank.CompareTo(admit.Last) <= 0;
        CallSubtree(admit, subtree => calls.Inbox.Answer(parent, subtree));
    }

    public bool Allows(int firstFrame, int frames) => calls.Node.Policy.Allows(firstFrame, frames);

    public Feed? OpenSensor() => calls.Node.Sensors.Open(calls.Task, calls.Node.Address);

    public void NoteRefusal(RosterFlaw flaw) => calls.Node.Log.Refused(calls.Node.Address, calls.Task, flaw);

    public void Leave() => IsMember = false;

    public void Call(int[] neighbours, TreeCall call, Action<Message?[]> onReplies) =>
        calls.CallAll(neighbours, call, onReplies);

    public void CallSubtree(TreeCall call, Action<SubtreeReport> onReported)
    {
        var asked = Children;
        calls.CallAll(asked, call, replies =>
        {
            var children = new List<int>(asked.Length);
            var subtrees = new List<Rope<TreeEntry>>(asked.Length);
            for (var i = 0; i < asked.Length; i++)
            {
                Disturbed |= replies[i] is not SubtreeReport { Disturbed: false };
                if (
                    replies[i] is SubtreeReport { Entries.Count: > 0 } subtree
                    && subtree.Entries.Count < calls.Node.Policy.NodeCount
                )
                {
                    children.Add(asked[i]);
                    subtrees.Add(subtree.Entries);
                }
            }

            Children = [.. children];
            onReported(
                new SubtreeReport(
                    IsMember ? new Rope<TreeEntry>([entry], [.. subtrees]) : Rope<TreeEntry>.Empty,
                    Disturbed
                )
            );
        });
    }
}
