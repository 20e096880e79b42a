using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;
using Earshot.Schemes.Coding;
using Earshot.Schemes.Merging;
using Earshot.Schemes.Noise;
using Earshot.Schemes.Rosters;

namespace Earshot.Schemes.Profiles;

/// <summary>
/// Ordinary secure aggregation: the sealed profile's rosters and masks, with no code. It keeps readings just as
/// private, but its query node notices noise only where that makes a row of a table impossible.
/// </summary>
internal sealed class MaskedProfile() : ProfileDefinition(Profile.Masked)
{
    public override Profile? Weaker => Profile.Plain;

    public override bool IsBaseline => true;

    public override Scheme Compose(ProfileSettings settings) =>
        new(
            new NoCoding(),
            new NoNoise(),
            new Adding(),
            new RosterMasks(settings.MinGroupOrDefault, settings.ReachOrDefault)
        );
}
