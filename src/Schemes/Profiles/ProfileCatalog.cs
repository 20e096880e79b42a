using Earshot.Emulation.Scenarios;

namespace Earshot.Schemes.Profiles;

/// <summary>Every profile. This is the only place that turns a profile's name into its scheme.</summary>
internal static class ProfileCatalog
{
    /// <summary>From the one that protects least to the one that protects most.</summary>
    public static IReadOnlyList<ProfileDefinition> All { get; } =
    [
        new RawProfile(),
        new PlainProfile(),
        new PaperProfile(),
        new HardenedProfile(),
        new MaskedProfile(),
        new SealedProfile(),
    ];

    public static IReadOnlyList<Profile> Names { get; } = [.. All.Select(profile => profile.Name)];

    /// <summary>The profile that the price of privacy is measured against.</summary>
    public static Profile Cheapest => Profile.Plain;

    public static ProfileDefinition Of(Profile name) =>
        All.FirstOrDefault(profile => profile.Name == name)
        ?? throw new ArgumentException($"There is no profile {name}.", nameof(name));
}
