namespace Earshot.Emulation.Results;

/// <summary>
/// The sums of honest readings that the compromised nodes could compute from all that they received, over all tasks.
/// Only masks count as protection here: the errors that nodes add on purpose are assumed to be removable.
/// </summary>
public sealed record LeakResult
{
    internal LeakResult() { }

    /// <summary>
    /// Under a profile with rosters, whether those sums keep to its claim. Null under any other profile, and if no
    /// breach was found but some nodes' words went unrecorded.
    /// </summary>
    public bool? ClaimHolds { get; internal init; }

    /// <summary>In how many frames there is such a sum.</summary>
    public int Frames { get; internal init; }

    /// <summary>How many honest nodes have a reading in one.</summary>
    public int Nodes { get; internal init; }

    /// <summary>The fewest honest readings in one. Null if there is none.</summary>
    public int? SmallestGroup { get; internal init; }

    /// <summary>
    /// The fewest that the profile's claim allows in those sums: min_group, less the compromised members of the roster.
    /// Null if there is no such sum or no such claim.
    /// </summary>
    public int? ClaimedGroup { get; internal init; }

    /// <summary>The most honest readings in one of which no part can be read apart. Null if there is none.</summary>
    public int? LargestGroup { get; internal init; }

    /// <summary>How far the farthest of those nodes is from the nearest compromised one, in metres.</summary>
    public double? FarthestM { get; internal init; }

    /// <summary>Whether some reading is in two different sums.</summary>
    public bool Overlapping { get; internal init; }

    /// <summary>
    /// False if some nodes' words went unrecorded, if masks were reused, or if too many sums overlap to be sure of the
    /// smallest.
    /// </summary>
    public bool Exact { get; internal init; }

    /// <summary>
    /// A sentence for each way in which the claim is broken. They are stored as one string, because a record would
    /// compare a list by reference.
    /// </summary>
    internal string Breaches { get; init; } = "";
}
