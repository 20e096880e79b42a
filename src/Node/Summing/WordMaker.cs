using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;

namespace Earshot.Node.Summing;

/// <summary>Quantises one node's readings and corrupts its words, with the noise of the network's scheme.</summary>
internal sealed class WordMaker(NetworkPolicy policy, Secrets secrets, TaskId task) : IDisposable
{
    private readonly INoiseSource noise = policy.Scheme.Noise.SourceFor(policy.Code, secrets, task);

    public void Quantise(int frame, FrameFormat format, ReadOnlySpan<double> readings, Span<int> message)
    {
        format.Quantise(readings, format.TakesDither ? noise.Dither(frame, message.Length) : [], message);
        noise.Pad(frame, message[format.SymbolsUsed()..]);
    }

    public void ApplyErrors(int frame, int errors, Span<int> word) => noise.ApplyErrors(frame, errors, word);

    public void Dispose() => noise.Dispose();
}
