using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Emulation.Running;

/// <summary>
/// Keeps a <see cref="StandbyActor"/> running on one member of a group. A standby holds its post until it takes over
/// or its node goes down. The next is the best member of the next tree that forms.
/// </summary>
/// <param name="candidates">The members that may stand by, the best first. Empty for a task that is no group.</param>
/// <param name="start">Starts a standby actor on a node, with a callback for its reports.</param>
/// <param name="onSilence">Is given the standby's node when that should take over.</param>
internal sealed class Standby(
    int[] candidates,
    INodeHost host,
    Func<int, bool> runsQuery,
    Func<int, Action<QueryReport>, IQuery> start,
    Action<int> onSilence
)
{
    private IQuery? actor;

    /// <summary>The member that stands by, even if it is down. Null if there is none.</summary>
    public int? Node { get; private set; } = candidates is [var first, ..] ? first : null;

    public bool IsWatching => actor is not null;

    /// <summary>
    /// Stops the actor if its node has gone down, and starts it if the node is up and has not taken over.
    /// </summary>
    public void FollowNode()
    {
        if (Node is not { } node || host.StateOf(node) != NodeState.Up)
            Stop();
        else if (actor is null && !runsQuery(node))
            Start(node);
    }

    public void AppointIfVacant(TreeEntry[] tree)
    {
        if (IsWatching)
            return;
        Node = candidates
            .Intersect(tree.Select(entry => entry.Node))
            .Where(node => !runsQuery(node))
            .Cast<int?>()
            .FirstOrDefault(Node);
        FollowNode();
    }

    public void Stop()
    {
        actor?.Cut();
        actor = null;
    }

    private void Start(int node)
    {
        IQuery? started = null;
        actor = started = start(node, _ =>
        {
            if (actor != started)
                return;
            Stop();
            onSilence(node);
        });
    }
}
