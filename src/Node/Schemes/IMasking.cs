using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;

namespace Earshot.Node.Schemes;

/// <summary>
/// The part of a <see cref="Scheme"/> that decides with whom a node shares masks, and on what terms it contributes. A
/// mask is a random word that one node adds and its partner subtracts, so that it cancels only in a sum that holds
/// both.
/// <para>
/// It gives each node an <see cref="ISumGuard"/> for each tree. If the query actor has work to do too, the part also
/// implements <c>IQueryRole</c>. The other members tell the planners and the checker what to expect.
/// </para>
/// </summary>
internal interface IMasking
{
    /// <summary>Whether words on the air carry masks. A task states this, so that nodes can decline it.</summary>
    bool MasksWords { get; }

    /// <summary>
    /// Whether a task that is bounded by a radius keeps every node that it reaches within that radius.
    /// </summary>
    bool AdmitsWholeRadius => true;

    /// <summary>Why a member may add no readings, as the start of a sentence. Null if all members add theirs.</summary>
    string? WithholdingCause => null;

    /// <summary>The most nodes whose errors can be in a sum.</summary>
    int ErrorSources(int contributors, int members) => contributors;

    /// <summary>The most bytes that each member adds to one call, beyond its entry in the tree.</summary>
    double ExtraBytesPerMember(double symbolsPerBatch) => 0;

    /// <summary>The rules for the rosters that nodes agree to. Null if nodes are told of no roster.</summary>
    RosterRules? RosterRulesFor(int? limit) => null;

    ISumGuard GuardFor(WordCode code, Secrets secrets, TaskId task, ITreePlace place);
}
