using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;
using Earshot.Schemes.Coding;
using Earshot.Schemes.Masking;
using Earshot.Schemes.Merging;
using Earshot.Schemes.Noise;

namespace Earshot.Schemes.Profiles;

/// <summary>Relays every reading to the query node, which adds them up. This is what most deployments do.</summary>
internal sealed class RawProfile() : ProfileDefinition(Profile.Raw)
{
    public override bool IsBaseline => true;

    public override Scheme Compose(ProfileSettings settings) =>
        new(new NoCoding(), new NoNoise(), new Relaying(), new NoMasks());
}
