using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Schemes;

namespace Earshot.Schemes.Coding;

/// <summary>
/// Sends only the symbols that hold readings. It keeps the prime and the frames of the scenario's code, so that its
/// sums can be compared with those of a coded profile.
/// </summary>
internal sealed class NoCoding : ICoding
{
    public bool HasParity => false;

    public bool Mixes => false;

    public WordCode Build(CodeSettings settings) => new BareMessages(settings.Code.Field, settings.SymbolsUsed);

    private sealed class BareMessages(PrimeField symbols, int length)
        : WordCode(symbols, length, length, lambda: 0),
            IWordDecoder
    {
        public override void Encode(Span<int> word)
        {
            // The message is the word.
        }

        public override Span<int> ToMessage(Span<int> word) => word;

        public override IWordDecoder NewDecoder() => this;

        /// <summary>Always succeeds. Without parity symbols every word is valid, so no error can be detected.</summary>
        public bool TryDecode(Span<int> word, out int corrected)
        {
            corrected = 0;
            return true;
        }
    }
}
