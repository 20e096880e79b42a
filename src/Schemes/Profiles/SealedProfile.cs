using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;
using Earshot.Schemes.Coding;
using Earshot.Schemes.Merging;
using Earshot.Schemes.Noise;
using Earshot.Schemes.Rosters;

namespace Earshot.Schemes.Profiles;

/// <summary>
/// Algorithm 1 among a certified roster, so that a node knows whom it is summed with and decides for itself.
/// </summary>
internal sealed class SealedProfile() : ProfileDefinition(Profile.Sealed)
{
    public override Profile? Weaker => Profile.Hardened;

    /// <summary>
    /// There is no dither. Dither protects a reading that is summed twice, and under rosters no reading is.
    /// </summary>
    public override Scheme Compose(ProfileSettings settings) =>
        new(
            new ReedSolomonCoding(mixes: true),
            new SecretNoise(dithers: false),
            new Adding(),
            new RosterMasks(settings.MinGroupOrDefault, settings.ReachOrDefault)
        );
}
