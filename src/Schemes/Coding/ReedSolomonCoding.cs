using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Coding;

/// <summary>Encodes each message with the scenario's Reed-Solomon code.</summary>
/// <param name="mixes">
/// Whether the message is first mixed by a public, invertible linear map, so that no symbol of the word is a reading.
/// </param>
internal sealed class ReedSolomonCoding(bool mixes) : ICoding
{
    public bool HasParity => true;

    public bool Mixes => mixes;

    public WordCode Build(CodeSettings settings) =>
        new Codewords(
            settings.Code,
            settings.Lambda,
            mixes ? new MixingMap(settings.Code.Field, settings.Code.L) : null
        );

    private sealed class Codewords(ReedSolomonCode code, int lambda, MixingMap? mixing)
        : WordCode(code.Field, code.N, code.L, lambda)
    {
        public override void Encode(Span<int> word)
        {
            var message = word[..L];
            mixing?.Mix(message, message);
            code.Encode(message, word);
        }

        public override Span<int> ToMessage(Span<int> word)
        {
            var message = word[..L];
            mixing?.Unmix(message, message);
            return message;
        }

        public override IWordDecoder NewDecoder() => new Decoder(code);
    }

#pragma warning disable RS0030 // This is the query actor's half of the part.
    private sealed class Decoder(ReedSolomonCode code) : IWordDecoder
    {
        private readonly ReedSolomonDecoder decoder = new(code);

        public bool TryDecode(Span<int> word, out int corrected) => decoder.TryDecode(word, out corrected);
    }
#pragma warning restore RS0030
}
