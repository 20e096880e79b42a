using Earshot.Node.Calls;
using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Schemes;

namespace Earshot.Node.Tree;

/// <summary>
/// A node's fixed place in one tree: its parent, its children and whether it is still a member.
/// <see cref="Membership"/> creates it when the parent that <see cref="Exploration"/> chose sends <see cref="Enrol"/>.
/// <para>
/// The calls that shape the tree all work in the same way. The node passes the call to its children, waits for their
/// <see cref="SubtreeReport"/>s, keeps as children those that report any members, and reports its own subtree to its
/// parent. The root's report thus lists the whole tree.
/// </para>
/// <para>
/// The scheme's guard uses the branch through <see cref="ITreePlace"/>, and <c>Summation</c> asks it for the
/// children to collect from.
/// </para>
/// </summary>
internal sealed class Branch(CallEndpoint calls, long epoch, TreeEntry entry, int[] candidates) : ITreePlace
{
    public long Epoch => epoch;

    public bool IsMember { get; private set; } = true;

    public bool IsRoot => entry.Parent < 0;

    public bool IsGroup { get; init; }

    public int Parent => entry.Parent;

    public int NodeCount => calls.Node.Policy.NodeCount;

    public int? Limit => calls.Node.Policy.Limit;

    public int[] Neighbours => calls.Node.Neighbours.ToArray();

    /// <summary>The children that are members.</summary>
    public int[] Children { get; private set; } = candidates;

    /// <summary>
    /// All children that enrolled, including those released since. The <see cref="Close"/> call goes to all of them.
    /// </summary>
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
