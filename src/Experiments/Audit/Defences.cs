using Earshot.Adversary.Attacks;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Audit;

/// <summary>
/// The defences in force in one run: those of a profile, except for any that a control run switches off.
/// </summary>
internal sealed record Defences(Profile Profile, DisabledDefence? Disabled = null)
{
    /// <summary>As a clause that fits before "it read".</summary>
    public string Condition => Disabled?.Condition ?? $"under {Wording.Name(Profile)}";

    /// <summary>The settings only tune a scheme's parts, so any will do to see whether it has rosters.</summary>
    public bool HasRosters =>
        new ProfileSettings(Profile, MinPartners: 1).Compose().Masking.RosterRulesFor(limit: null) is not null;

    /// <summary>
    /// The control runs for an attack on a profile. Those that differ least from the profile come first.
    /// </summary>
    public static IEnumerable<Defences> ControlsFor(Attack attack, Profile profile)
    {
        for (Profile? next = profile; next is { } weaker; next = ProfileCatalog.Of(weaker).Weaker)
        {
            if (weaker != profile)
                yield return new(weaker);
            if (attack.DisabledDefence is { } disabled)
                yield return new(weaker, disabled);
        }
    }
}
