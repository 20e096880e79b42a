using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;
using Earshot.Schemes.Coding;
using Earshot.Schemes.Masking;
using Earshot.Schemes.Merging;
using Earshot.Schemes.Noise;

namespace Earshot.Schemes.Profiles;

/// <summary>Algorithm 1 with mixing, non-zero errors, dither and masks between neighbours.</summary>
internal sealed class HardenedProfile() : ProfileDefinition(Profile.Hardened)
{
    public override Profile? Weaker => Profile.Paper;

    public override Scheme Compose(ProfileSettings settings) =>
        new(
            new ReedSolomonCoding(mixes: true),
            new SecretNoise(dithers: true),
            new Adding(),
            new NeighbourMasks(settings.MinPartners)
        );
}
