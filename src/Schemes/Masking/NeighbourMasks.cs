using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Query;

namespace Earshot.Schemes.Masking;

/// <summary>
/// Masks between members that are radio neighbours, and the rule of whole neighbourhoods: a task goes two hops past a
/// node only if all of that node's live neighbours are members. <see cref="NeighbourGuard"/> is each node's half.
/// </summary>
/// <param name="minPartners">
/// A node keeps its readings back if fewer of its neighbours than this contribute theirs.
/// </param>
internal sealed class NeighbourMasks(int minPartners) : IMasking, IQueryRole
{
    public bool MasksWords => true;

    /// <summary>The rule of whole neighbourhoods can release members at the edge.</summary>
    public bool AdmitsWholeRadius => false;

    public string WithholdingCause => "with fewer than min_partners partners that contribute";

    /// <summary>A node that keeps its readings back still adds its errors.</summary>
    public int ErrorSources(int contributors, int members) => members;

    public ISumGuard GuardFor(WordCode code, Secrets secrets, TaskId task, ITreePlace place) =>
        new NeighbourGuard(code, secrets, task, place, minPartners);

    /// <summary>
    /// When one node leaves, its neighbours may have to leave too, so the call is repeated until none does.
    /// </summary>
    public IEnumerable<TreeCall> SetUpTree(INewTree tree)
    {
        for (var before = int.MaxValue; tree.Members.Length < before;)
        {
            before = tree.Members.Length;
            yield return new MaskSetup(tree.Epoch, ParentWhole: true, GrandparentWhole: true);
            tree.TakeSubtreeReport();
        }
    }
}
