using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Noise;

/// <summary>Leaves a node's words as they are.</summary>
internal sealed class NoNoise : INoise, INoiseSource
{
    public int DitherLevels => 1;

    public bool FollowsDecodeLaw => false;

    public double DecodeChance(WordCode code, int nodes) => 1;

    public INoiseSource SourceFor(WordCode code, Secrets secrets, TaskId task) => this;

    public ReadOnlySpan<uint> Dither(int frame, int symbols) => [];

    public void Pad(int frame, Span<int> unused) { }

    public void ApplyErrors(int frame, int errors, Span<int> word) { }

    public void Dispose() { }
}
