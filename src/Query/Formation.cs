using Earshot.Node;
using Earshot.Node.Messages;

namespace Earshot.Query;

/// <summary>
/// The calls with which a query actor forms a tree, and forms it again after a fault. Each goes to
/// its own node and spreads from there by radio; the nodes choose their parents themselves.
/// </summary>
internal sealed class Formation(NetworkPolicy policy, Position origin, TaskOrder order)
{
    private const int TriesWhenDisturbed = 3;

    private Message? reply;
    private bool disturbed;
    private IEnumerator<TreeCall>? steps;

    public long Epoch { get; private set; } = (long)order.Attempt << 32;

    /// <summary>The latest tree, in order of rank.</summary>
    public Seat[] Seats { get; private set; } = [];

    public int[]? Roster { get; private set; } = order.Roster;

    /// <summary>Whether a new tree could hold more nodes than the latest.</summary>
    public bool CouldGrow => Seats.Length < Roster!.Length || HasVacancies;

    private bool HasVacancies => order.Choice is null && (Roster?.Length ?? 0) < order.Bound.Nodes;

    public TreeCall Begin()
    {
        steps = (Roster is not null ? Regroup() : order.Choice is { } choice ? Handpick(choice) : ChooseMembers()).Concat(Muster()).GetEnumerator();
        return Continue(null)!;
    }

    /// <summary>Takes the reply to the last call. Gives the next call, or null once the tree stands.</summary>
    public TreeCall? Continue(Message? lastReply)
    {
        reply = lastReply;
        if (steps!.MoveNext())
            return steps.Current;
        Roster = [.. Seats.Select(seat => seat.Node).Union(Roster ?? []).Order()];
        return null;
    }

    private IEnumerable<TreeCall> ChooseMembers()
    {
        foreach (var call in Search())
            yield return call;
        if (Seats.Length > order.Bound.Nodes)
        {
            yield return new Admit(Epoch, Seats[order.Bound.Nodes - 1].Rank);
            TakeCensus();
        }
    }

    private IEnumerable<TreeCall> Handpick(MemberChoice choice)
    {
        foreach (var call in Survey(new Scope(policy.Scheme, origin, choice.Depth)))
            yield return call;
        var picked = choice.Pick(Seats);
        foreach (var call in Survey(new Scope(policy.Scheme, origin, picked.Length, Roster: picked)))
            yield return call;
    }

    /// <summary>Members keep their places. Nodes that were down when they were chosen can take any that are free.</summary>
    private IEnumerable<TreeCall> Regroup()
    {
        var invited = Roster!;
        if (HasVacancies)
        {
            foreach (var call in Search())
                yield return call;
            var newcomers = Seats.Select(seat => seat.Node).Except(invited).Take(order.Bound.Nodes - invited.Length);
            invited = [.. invited.Concat(newcomers).Order()];
        }

        foreach (var call in Survey(new Scope(policy.Scheme, origin, invited.Length, Roster: invited)))
            yield return call;
    }

    /// <summary>Surveys ever deeper until there are enough nodes. The depth grows geometrically, so the last survey is most of the cost.</summary>
    private IEnumerable<TreeCall> Search()
    {
        var bound = order.Bound;
        var deepest = Math.Min(bound.Hops, Math.Min(bound.Nodes, policy.NodeCount) - 1);
        var depth = bound.Nodes >= policy.NodeCount ? deepest : Math.Min(1, deepest);
        while (true)
        {
            foreach (var call in Survey(new Scope(policy.Scheme, origin, depth, bound.Radius)))
                yield return call;
            if (Seats.Length == 0 || Seats.Length >= bound.Nodes || Seats[^1].Rank.Hops < depth || depth == deepest)
                yield break;

            // On a plane, the nodes within reach grow with the square of the depth.
            var estimate = depth * Math.Clamp(Math.Sqrt((double)bound.Nodes / Seats.Length), 1.25, 2);
            depth = Math.Min((int)Math.Ceiling(estimate), deepest);
        }
    }

    private IEnumerable<TreeCall> Survey(Scope scope)
    {
        for (var tries = 0; tries == 0 || (disturbed && tries < TriesWhenDisturbed); tries++)
        {
            yield return new Explore(++Epoch, 0, origin, scope with { Interval = order.Interval });
            yield return new Enrol(Epoch);
            TakeCensus();
        }
    }

    /// <summary>A node that leaves spoils its neighbours' wholeness and their partners, so this repeats until none does.</summary>
    private IEnumerable<TreeCall> Muster()
    {
        for (var before = int.MaxValue; policy.Hardening is not null && Seats.Length < before;)
        {
            before = Seats.Length;
            yield return new Muster(Epoch, ParentWhole: true, GrandparentWhole: true);
            TakeCensus();
        }
    }

    private void TakeCensus()
    {
        var census = reply as Census ?? Census.Empty with { Disturbed = true };
        var claimed = census.Seats.ToArray();
        var seen = new HashSet<int>(claimed.Length);
        Seats = Array.FindAll(claimed, seat => (uint)seat.Node < policy.NodeCount && seat.Parent < policy.NodeCount && seen.Add(seat.Node));
        Array.Sort(Seats, (a, b) => a.Rank.CompareTo(b.Rank));
        disturbed = census.Disturbed || Seats.Length < claimed.Length;
    }
}
