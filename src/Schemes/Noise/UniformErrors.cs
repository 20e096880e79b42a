using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Noise;

/// <summary>
/// The paper's forced errors: each node overwrites λ symbols of each word with uniformly random ones.
/// </summary>
internal sealed class UniformErrors : INoise
{
    public int DitherLevels => 1;

    public bool FollowsDecodeLaw => true;

    public double DecodeChance(WordCode code, int nodes) =>
        DecodeLaw.Probability(code.Field.Prime, code.N, code.L, code.Lambda, nodes);

    public INoiseSource SourceFor(WordCode code, Secrets secrets, TaskId task) => new Source(code.Field, secrets, task);

    private sealed class Source(PrimeField field, Secrets secrets, TaskId task) : INoiseSource
    {
        public ReadOnlySpan<uint> Dither(int frame, int symbols) => [];

        public void Pad(int frame, Span<int> unused) { }

        public void ApplyErrors(int frame, int errors, Span<int> word)
        {
            var random = secrets.Errors(task, frame);
            ForcedErrors.Overwrite(word, errors, field, ref random);
        }

        public void Dispose() { }
    }
}
