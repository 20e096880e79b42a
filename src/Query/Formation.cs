using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query.Eviction;

namespace Earshot.Query;

/// <summary>
/// Decides the sequence of calls with which a <see cref="QueryActor"/> forms a tree, at the start of a task and again
/// after a fault. The actor calls <see cref="Begin"/>, sends the call that it returns, and passes each reply to
/// <see cref="Continue"/> until no call is left. Each call goes to the actor's own node and spreads from there by
/// radio. The nodes choose their parents themselves.
/// <para>
/// The basic step is a survey: <see cref="Explore"/> and then <see cref="Enrol"/>, which builds a tree within some
/// scope and reports who is in it. For the first tree, surveys go deeper until they find enough nodes, and
/// <see cref="Admit"/> releases any that are too many. The chosen members become the <see cref="Roster"/>, and later
/// trees invite the same nodes again. Last come the scheme's own set-up calls, from its <see cref="IQueryRole"/>.
/// </para>
/// <para>
/// The steps are written as iterators, so that they read in order although each <c>yield return</c> waits for a reply
/// from the network.
/// </para>
/// </summary>
internal sealed class Formation(NodeSetup host, TaskRequest request) : INewTree
{
    private const int TriesWhenDisturbed = 3;

    // A detour around a barred node may go this many hops deeper than the deepest member.
    private const int LongestDetour = 4;

    // A node probes only its own silent neighbours, so a group gets no news of a member that needs a relay.
    private const int FramesBetweenSearches = 32;

    private readonly NetworkPolicy policy = host.Policy;
    private readonly Position origin = host.Position;
    private int[] barred = [];
    private int[] relays = [];
    private int deepestMember;
    private int formedAt;
    private bool disturbed;
    private IEnumerator<TreeCall>? steps;

    public long Epoch { get; private set; } = request.Role == QueryRole.Sole ? (long)request.Attempt << 32 : 0;

    /// <summary>The latest tree, in order of rank.</summary>
    public TreeEntry[] Entries { get; private set; } = [];

    public int[]? Roster { get; private set; } =
        request.Roster ?? (request is { Role: not QueryRole.Sole, Choice: null } ? request.Bound.Listed : null);

    /// <summary>The nodes of the latest tree, except those that only relay.</summary>
    public int[] Members => [.. Entries.Select(entry => entry.Node).Except(relays)];

    /// <summary>How many <see cref="Members"/> there are. It is kept because every batch needs it.</summary>
    public int MemberCount { get; private set; }

    /// <summary>
    /// The addresses on the certified roster that was sent down the latest tree. Empty if the scheme sends no roster.
    /// </summary>
    public int[] Certified { get; set; } = [];

    public Message? Reply { get; private set; }

    public Secrets Root => host.Secrets;

    /// <summary>Whether the latest tree lacks some member that was not barred from it.</summary>
    public bool IsShort { get; private set; }

    /// <summary>Whether a new tree could hold more nodes than the latest.</summary>
    public bool CouldGrow => IsShort || HasVacancies;

    private bool HasVacancies => request.Choice is null && (Roster?.Length ?? 0) < request.Bound.Nodes;

    private bool IsGroup => request.Role != QueryRole.Sole;

    /// <summary>Whether a group that lacks members should look for them again before this frame.</summary>
    public bool IsDue(int frame) => IsGroup && IsShort && frame - formedAt >= FramesBetweenSearches;

    /// <summary>Starts to form a new tree, and returns the first call to send.</summary>
    /// <param name="keptOut">Nodes that must not be in the tree, not even as relays.</param>
    /// <param name="frame">The first frame that has not been asked for.</param>
    public TreeCall Begin(int[] keptOut, int frame = 0)
    {
        (barred, relays, formedAt) = (keptOut, [], frame);

        // Nodes prefer the tree with the highest epoch. A group can have two query actors, so its epochs start with the
        // frame number, which both know. A new tree then beats any that was left behind by the other.
        if (IsGroup)
            Epoch = Math.Max(Epoch, ((long)frame << 36) | ((long)(ushort)request.Attempt << 20));
        steps = (
            Roster is not null ? Regroup()
            : request.Choice is { } choice ? Handpick(choice)
            : ChooseMembers()
        ).Concat(SetUpScheme()).GetEnumerator();
        return Continue(null)!;
    }

    /// <summary>Takes the reply to the last call. Gives the next call, or null once the tree stands.</summary>
    public TreeCall? Continue(Message? lastReply)
    {
        Reply = lastReply;
        if (steps!.MoveNext())
            return steps.Current;
        var members = Members;
        Roster = [.. members.Union(Roster ?? []).Order()];
        MemberCount = members.Length;
        IsShort = members.Length < Roster.Except(barred).Count();
        return null;
    }

    private IEnumerable<TreeCall> ChooseMembers()
    {
        foreach (var call in Search())
            yield return call;
        if (Entries.Length > request.Bound.Nodes)
        {
            yield return new Admit(Epoch, Entries[request.Bound.Nodes - 1].Rank);
            TakeSubtreeReport();
        }
    }

    private IEnumerable<TreeCall> Handpick(MemberChoice choice)
    {
        foreach (var call in Survey(new Scope(policy.SchemeId, origin, choice.Depth)))
            yield return call;
        var picked = choice.Pick(Entries);
        foreach (var call in SurveyAmong(picked))
            yield return call;
    }

    /// <summary>
    /// Forms a later tree from the members that are already chosen. If the task has fewer members than it wants, new
    /// nodes may fill the free places, such as nodes that were down when the members were chosen.
    /// </summary>
    private IEnumerable<TreeCall> Regroup()
    {
        var invited = Roster!;
        if (HasVacancies)
        {
            foreach (var call in Search())
                yield return call;
            var newcomers = Entries
                .Select(entry => entry.Node)
                .Except(invited)
                .Take(request.Bound.Nodes - invited.Length);
            invited = [.. invited.Concat(newcomers).Order()];
        }

        foreach (var call in SurveyAmong(invited))
            yield return call;
        if ((barred.Length > 0 || request.RelayHops > 0) && Entries.Length < invited.Except(barred).Count())
        {
            foreach (var call in Detour(invited))
                yield return call;
        }
    }

    /// <summary>Reaches the members that no chain of members leads to, through other nodes that only relay.</summary>
    private IEnumerable<TreeCall> Detour(int[] invited)
    {
        var depth = Math.Max(request.RelayHops, barred.Length > 0 ? deepestMember + LongestDetour : 0);
        int[] cutOff = [.. invited.Except(Members)];
        foreach (var call in Survey(new Scope(policy.SchemeId, origin, depth)))
            yield return call;
        var wider = new StandingTree(host.Address, Entries, []);
        relays = [.. cutOff.SelectMany(wider.RelaysOf).Except(invited)];
        foreach (var call in SurveyAmong([.. invited.Concat(relays).Order()]))
            yield return call;
    }

    private IEnumerable<TreeCall> SurveyAmong(int[] nodes) =>
        Survey(new Scope(policy.SchemeId, origin, nodes.Length, Roster: nodes));

    /// <summary>
    /// Surveys ever deeper until there are enough nodes. The depth grows geometrically, so the last survey is most of
    /// the cost.
    /// </summary>
    private IEnumerable<TreeCall> Search()
    {
        var bound = request.Bound;
        var deepest = Math.Min(bound.Hops, Math.Min(bound.Nodes, policy.NodeCount) - 1);
        var depth = bound.Nodes >= policy.NodeCount ? deepest : Math.Min(1, deepest);
        while (true)
        {
            foreach (
                var call in Survey(
                    new Scope(policy.SchemeId, origin, depth, bound.Radius, bound.Listed, Area: bound.Area)
                )
            )
            {
                yield return call;
            }
            if (
                Entries.Length == 0
                || Entries.Length >= bound.Nodes
                || Entries[^1].Rank.Hops < depth
                || depth == deepest
            )
            {
                yield break;
            }

            // On a plane, the number of nodes within reach grows with the square of the depth.
            var estimate = depth * Math.Clamp(Math.Sqrt((double)bound.Nodes / Entries.Length), 1.25, 2);
            depth = Math.Min((int)Math.Ceiling(estimate), deepest);
        }
    }

    private IEnumerable<TreeCall> Survey(Scope scope)
    {
        scope = scope with
        {
            Interval = request.Interval,
            Barred = barred.Length > 0 ? barred : null,
            IsGroup = IsGroup,
        };
        for (var tries = 0; tries == 0 || (disturbed && tries < TriesWhenDisturbed); tries++)
        {
            yield return new Explore(++Epoch, 0, origin, scope);
            yield return new Enrol(Epoch);
            TakeSubtreeReport();
        }
    }

    private IEnumerable<TreeCall> SetUpScheme()
    {
        if (relays.Length == 0 && Entries.Length > 0)
            deepestMember = Math.Clamp(Entries[^1].Rank.Hops, deepestMember, Math.Max(deepestMember, Entries.Length));
        foreach (var call in IQueryRole.Of(policy).SetUpTree(this))
            yield return call;
    }

    public void TakeSubtreeReport()
    {
        var subtree = Reply as SubtreeReport ?? SubtreeReport.Empty with { Disturbed = true };
        var claimed = subtree.Entries.ToArray();
        var seen = new HashSet<int>(claimed.Length);
        Entries = Array.FindAll(claimed, entry =>
            (uint)entry.Node < policy.NodeCount
            && entry.Parent < policy.NodeCount
            && !barred.Contains(entry.Node)
            && seen.Add(entry.Node)
        );
        Array.Sort(Entries, (a, b) => a.Rank.CompareTo(b.Rank));
        disturbed = subtree.Disturbed || Entries.Length < claimed.Length;
    }
}
