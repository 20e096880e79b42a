using Earshot.Node.Formats;
using Earshot.Node.Messages;

namespace Earshot.Query;

/// <summary>
/// Decides for a query actor which sums count, when to form another tree, and which nodes to keep out of it. In each
/// method, <c>frame</c> is the first frame that has not been asked for yet.
/// </summary>
internal interface ISumReview
{
    /// <summary>
    /// The fewest nodes that make a useful sum. While a tree is smaller than this and lacks members, the query actor
    /// pauses between frames so that members have time to come back.
    /// </summary>
    int FewestForASum { get; }

    /// <summary>Whether a new tree is wanted although the last sums were good.</summary>
    bool IsDue(int frame);

    /// <summary>The nodes that the next tree must leave out.</summary>
    int[] BarredAt(int frame);

    /// <summary>False if no frame should be spent on the tree that has just formed.</summary>
    bool AcceptsTree(int frame);

    /// <summary>Gives a batch as it should be reported, and whether to form another tree.</summary>
    /// <param name="read">The reply as it was decoded. Its frames are null if it could not be used.</param>
    (BatchSummed Batch, bool Reform) Review(Message? reply, BatchSummed read, FrameFormat format, int frame);
}

/// <summary>Takes the sum of whichever members answered, and repairs the tree when that could bring more in.</summary>
internal sealed class PartialSumReview(Formation formation) : ISumReview
{
    public int FewestForASum => 2;

    public bool IsDue(int frame) => false;

    public int[] BarredAt(int frame) => [];

    public bool AcceptsTree(int frame) => true;

    public (BatchSummed Batch, bool Reform) Review(Message? reply, BatchSummed read, FrameFormat format, int frame)
    {
        var someoneLeft = read.Contributors.Length < formation.MemberCount;
        var couldImprove = reply is PartialSum { Changed: true } && (someoneLeft || formation.CouldGrow);
        return (read, read.Frames[0] is null || couldImprove);
    }
}
