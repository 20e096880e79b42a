using Earshot.Node.Formats;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;

namespace Earshot.Node.Schemes;

/// <summary>
/// A node's place in a tree as an <see cref="ISumGuard"/> sees it: its parent, children and neighbours, and the means
/// to call them.
/// </summary>
internal interface ITreePlace
{
    long Epoch { get; }

    bool IsRoot { get; }

    /// <inheritdoc cref="Scope.IsGroup"/>
    bool IsGroup { get; }

    int Parent { get; }

    int[] Children { get; }

    /// <summary>How many nodes the network has.</summary>
    int NodeCount { get; }

    /// <summary>The most nodes that a sum may hold. Null if there is no limit.</summary>
    int? Limit { get; }

    /// <summary>Every radio neighbour, member or not.</summary>
    int[] Neighbours { get; }

    /// <summary>Whether one call may ask for these frames.</summary>
    bool Allows(int firstFrame, int frames);

    /// <summary>Null until the node's sensor has been set up for the task.</summary>
    Feed? OpenSensor();

    void NoteRefusal(RosterFlaw flaw);

    /// <summary>Gives up membership. The node still relays calls, so that its subtree learns of it.</summary>
    void Leave();

    /// <summary>Calls some radio neighbours. A reply is null if none came.</summary>
    void Call(int[] neighbours, TreeCall call, Action<Message?[]> onReplies);

    /// <summary>Passes a call to the children, and gives the subtree as it stands afterwards.</summary>
    void CallSubtree(TreeCall call, Action<SubtreeReport> onReported);
}
