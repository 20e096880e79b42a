using Earshot.Codes;
using Earshot.Node;
using Earshot.Node.Messages;
using Earshot.Node.Words;
using Earshot.Query;

namespace Earshot.Adversary.Conducts;

/// <summary>Tells its children that every neighbourhood above them is whole, which they cannot check.</summary>
internal class CorridorBuilder(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    /// <summary>The members that were given, or else the chain to the farthest node whose sum is sure to decode.</summary>
    public static MemberChoice Choice(NetworkPolicy policy, int query, int[]? members) => members is null
        ? new(Math.Min(policy.Code.Limit(policy.Lambda), policy.NodeCount - 1), ChainToFarthest)
        : new(0, _ => [.. members.Union([query]).Order()]);

    // Its own errors would cost the chain a link.
    public override int Errors(int lambda) => 0;

    public override Message? Sending(TaskId task, int neighbour, Message message) =>
        message is Muster muster ? muster with { ParentWhole = true, GrandparentWhole = true } : message;

    private static int[] ChainToFarthest(Seat[] seats)
    {
        var parents = seats.ToDictionary(seat => seat.Node, seat => seat.Parent);
        var chain = new List<int>();
        for (var node = seats.Length == 0 ? -1 : seats.MaxBy(seat => seat.Rank.Distance).Node; parents.Remove(node, out var parent); node = parent)
            chain.Add(node);
        return [.. chain.Order()];
    }
}

/// <summary>The paper's own threat: passes the task on further than it was told to, and releases nobody.</summary>
internal sealed class Spreader(Coalition coalition, Secrets secrets) : CorridorBuilder(coalition, secrets)
{
    private const int ExtraHops = 2;

    public override Message Receiving(TaskId task, int neighbour, Message message) => base.Receiving(task, neighbour, message) switch
    {
        Explore { Scope.Roster: null } offer => offer with
        {
            Scope = offer.Scope with { MaxHops = Math.Min(offer.Scope.MaxHops, Coalition.Policy.NodeCount) + ExtraHops, Radius = double.PositiveInfinity },
        },
        Admit admit => admit with { Last = new Rank(int.MaxValue, double.MaxValue, int.MaxValue) },
        Muster muster => muster with { GrandparentWhole = true },
        var other => other,
    };
}

/// <summary>Adds no errors, which leaves room in the sum for one more node.</summary>
internal sealed class ErrorSkipper(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    public override int Errors(int lambda) => 0;
}

/// <summary>Asks its neighbours to add no errors.</summary>
internal sealed class Downgrader(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    public override Message? Sending(TaskId task, int neighbour, Message message) =>
        message is Explore offer ? offer with { Scope = offer.Scope with { Scheme = offer.Scope.Scheme with { Lambda = 0, Hardened = false } } } : message;
}

/// <summary>Takes the errors out of each child's words and adds none, so the count starts again above it.</summary>
internal sealed class Launderer(Coalition coalition, Secrets secrets) : Accomplice(coalition, secrets)
{
    private readonly ReedSolomonDecoder decoder = new(coalition.Policy.Code);

    public override int Errors(int lambda) => 0;

    public override void Adding(TaskId task, Collect batch, int child, PartialSum from, Span<int> words)
    {
        base.Adding(task, batch, child, from, words);

        // The masks that it shares with the subtree come off for decoding, and go back on so that they still cancel.
        var masks = new int[words.Length];
        PostIn(task).AddMasks(Code, from.Contributors.ToArray().ToHashSet(), batch.First, masks);
        Code.Field.AddTo(words, masks);
        for (var at = 0; at < words.Length; at += Code.N)
            decoder.TryDecode(words.Slice(at, Code.N), out _);
        Code.Field.SubtractFrom(words, masks);
    }
}
