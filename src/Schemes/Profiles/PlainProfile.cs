using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;
using Earshot.Schemes.Coding;
using Earshot.Schemes.Masking;
using Earshot.Schemes.Merging;
using Earshot.Schemes.Noise;

namespace Earshot.Schemes.Profiles;

/// <summary>Each node sends the sum of its subtree as it is. This is the cheapest way to get a sum.</summary>
internal sealed class PlainProfile() : ProfileDefinition(Profile.Plain)
{
    public override bool IsBaseline => true;

    public override Scheme Compose(ProfileSettings settings) =>
        new(new NoCoding(), new NoNoise(), new Adding(), new NoMasks());
}
