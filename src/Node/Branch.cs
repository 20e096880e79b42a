using Earshot.Node.Calls;
using Earshot.Node.Messages;

namespace Earshot.Node;

/// <summary>A node's place in one tree. Each call here goes down to the leaves and comes back as a census.</summary>
internal sealed class Branch(Exchange exchange, Seat seat, int[] suitors)
{
    public bool IsMember { get; private set; } = true;

    public bool IsRoot => seat.Parent < 0;

    /// <summary>The children that are members.</summary>
    public int[] Children { get; private set; } = suitors;

    /// <summary>All children, also those released since. The end of the task goes to them.</summary>
    public int[] Enrolled { get; private set; } = [];

    /// <summary>Hardened only: the neighbours that are members, whether or not the tree joins them to this node.</summary>
    public int[] Partners { get; private set; } = [];

    /// <summary>Whether a neighbour was lost while the tree formed.</summary>
    public bool Disturbed { get; private set; }

    public void OnEnrol(Caller parent, Enrol enrol) => Count(enrol, census =>
    {
        Enrolled = Children;
        exchange.Inbox.Answer(parent, census);
    });

    public void OnAdmit(Caller parent, Admit admit)
    {
        IsMember &= seat.Rank.CompareTo(admit.Last) <= 0;
        Count(admit, census => exchange.Inbox.Answer(parent, census));
    }

    public void OnMuster(Caller parent, Muster muster)
    {
        if (!muster.GrandparentWhole)
        {
            IsMember = false;
            Count(muster with { ParentWhole = false }, census => exchange.Inbox.Answer(parent, census));
            return;
        }

        var neighbours = exchange.Node.Neighbours.ToArray();
        exchange.CallAll(neighbours, new Greet(muster.Epoch), replies =>
        {
            Partners = [.. neighbours.Where((_, i) => replies[i] is Verdict { Accepted: true })];
            var whole = replies.All(reply => reply is null or Verdict { Accepted: true });
            Count(new Muster(muster.Epoch, whole, muster.ParentWhole), census => exchange.Inbox.Answer(parent, census));
        });
    }

    private void Count(TreeCall call, Action<Census> onCounted)
    {
        var asked = Children;
        exchange.CallAll(asked, call, replies =>
        {
            var children = new List<int>(asked.Length);
            var subtrees = new List<Rope<Seat>>(asked.Length);
            for (var i = 0; i < asked.Length; i++)
            {
                Disturbed |= replies[i] is not Census { Disturbed: false };
                if (replies[i] is Census { Seats.Count: > 0 } census && census.Seats.Count < exchange.Node.Policy.NodeCount)
                {
                    children.Add(asked[i]);
                    subtrees.Add(census.Seats);
                }
            }

            Children = [.. children];
            onCounted(new Census(IsMember ? new Rope<Seat>([seat], [.. subtrees]) : Rope<Seat>.Empty, Disturbed));
        });
    }
}
