using Earshot.Emulation.Scenarios;
using Earshot.Node.Schemes;
using Earshot.Schemes.Coding;
using Earshot.Schemes.Masking;
using Earshot.Schemes.Merging;
using Earshot.Schemes.Noise;

namespace Earshot.Schemes.Profiles;

/// <summary>
/// Algorithm 1 as published: encode, overwrite a few symbols, and add. <c>Summation</c> shows its steps line by line.
/// </summary>
internal sealed class PaperProfile() : ProfileDefinition(Profile.Paper)
{
    public override Profile? Weaker => Profile.Plain;

    public override Scheme Compose(ProfileSettings settings) =>
        new(new ReedSolomonCoding(mixes: false), new UniformErrors(), new Adding(), new NoMasks());
}
