using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;
using Earshot.Schemes.Profiles;
using static Earshot.Reports.Profiles.ProfileTraits;

namespace Earshot.Reports.Profiles;

/// <summary>
/// Two profiles that merge and mask words in the same way, of which only one has a code. Comparing them shows what the
/// code adds.
/// </summary>
internal sealed record CodePair(Profile Coded, Profile Uncoded)
{
    public static IEnumerable<CodePair> All =>
        from coded in ProfileCatalog.Names.Where(HasCode)
        from uncoded in ProfileCatalog.Names
        where !HasCode(uncoded) && AreAlike(SchemeOf(coded), SchemeOf(uncoded))
        select new CodePair(coded, uncoded);

    /// <summary>Whether rosters already limit a sum, which leaves the code only the job of showing up noise.</summary>
    public bool IsAboutNoise => HasRosters(Uncoded);

    /// <summary>What the code adds, as words that follow "the code, which".</summary>
    public string Benefit =>
        IsAboutNoise
            ? "lets the query node notice noise"
            : "limits how far a sum reaches among honest nodes, with no keys at all";

    /// <summary>Null if no profile is this scheme with a code added.</summary>
    public static CodePair? ForUncoded(Scheme scheme) =>
        All.FirstOrDefault(pair => AreAlike(scheme, SchemeOf(pair.Uncoded)));

    private static bool AreAlike(Scheme one, Scheme other) =>
        one.Merging.KeepsNodesApart == other.Merging.KeepsNodesApart
        && one.Masking.MasksWords == other.Masking.MasksWords
        && HasRosters(one) == HasRosters(other);
}
