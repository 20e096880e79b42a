using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Schemes;
using Earshot.Schemes.Profiles;

namespace Earshot.Reports.Profiles;

/// <summary>
/// What a profile's scheme is made of. Audits and chaos campaigns record only the names of the profiles that they ran,
/// so their summaries ask here.
/// </summary>
internal static class ProfileTraits
{
    /// <summary>The name of the profile that the price on a radio is measured against.</summary>
    public static string CheapestName => Wording.Name(ProfileCatalog.Cheapest);

    /// <summary>The settings only tune a scheme's parts, so any will do to see which parts it has.</summary>
    public static Scheme SchemeOf(Profile profile) => new ProfileSettings(profile, MinPartners: 1).Compose();

    public static bool HasCode(Profile profile) => SchemeOf(profile).Coding.HasParity;

    public static bool HasRosters(Profile profile) => HasRosters(SchemeOf(profile));

    public static bool HasRosters(Scheme scheme) => scheme.Masking.RosterRulesFor(limit: null) is not null;

    /// <summary>Whether a price on a radio is worth giving. The cheapest profile is compared with itself.</summary>
    public static bool HasPrice(Profile profile) => profile != ProfileCatalog.Cheapest;
}
