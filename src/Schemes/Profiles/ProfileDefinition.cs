using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Profiles;

/// <summary>
/// A profile that a scenario can name: the parts of its scheme, and its place among the other profiles.
/// </summary>
internal abstract class ProfileDefinition(Profile name)
{
    public Profile Name => name;

    /// <summary>
    /// The profile with one layer of defence less, or null if there is no defence to take away. The audit uses it as a
    /// control: an attack counts as stopped only if it succeeds under some weaker profile.
    /// </summary>
    public virtual Profile? Weaker => null;

    /// <summary>Whether it is there only for comparison. The audit never recommends a baseline.</summary>
    public virtual bool IsBaseline => false;

    public abstract Scheme Compose(ProfileSettings settings);
}
