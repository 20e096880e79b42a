using Earshot.Codes;

namespace Earshot.Node.Formats;

/// <summary>
/// The Reed-Solomon code that a scenario gives, or that the planner chose for it. A scheme's <c>ICoding</c>
/// builds its <see cref="WordCode"/> from these settings.
/// </summary>
/// <param name="Lambda">How many errors each node adds to a word, if the scheme adds errors.</param>
/// <param name="SymbolsUsed">How many symbols of a message hold a frame's readings.</param>
internal sealed record CodeSettings(ReedSolomonCode Code, int Lambda, int SymbolsUsed)
{
    /// <summary>The most nodes whose errors this code always corrects. Null if nodes add no errors.</summary>
    public int? Limit => Lambda == 0 ? null : Code.Limit(Lambda);
}

/// <summary>
/// The linear map from a message of <see cref="L"/> symbols to the word of <see cref="N"/> symbols that a node sends.
/// Because it is linear, the sum of the nodes' words is the word of the sum of their messages.
/// </summary>
internal abstract class WordCode(PrimeField symbols, int n, int l, int lambda)
{
    public PrimeField Field => symbols;

    public int N => n;

    public int L => l;

    /// <summary>The most wrong symbols that the decoder corrects.</summary>
    public int T => (n - l) / 2;

    /// <summary>How many errors each node adds to a word on purpose.</summary>
    public int Lambda => lambda;

    /// <summary>The most nodes whose sum always decodes. Null if any number does.</summary>
    public int? Limit => lambda == 0 ? null : T / lambda;

    /// <summary>Encodes in place: the buffer starts with a message, and afterwards holds that message's word.</summary>
    public abstract void Encode(Span<int> word);

    /// <summary>
    /// Turns the first symbols of a word back into its message, in place, and returns them. It corrects no errors.
    /// </summary>
    public abstract Span<int> ToMessage(Span<int> word);

    /// <summary>A copy of the message that a word's first symbols hold. No error is corrected.</summary>
    public int[] MessageIn(ReadOnlySpan<int> word)
    {
        var message = word[..l].ToArray();
        ToMessage(message);
        return message;
    }

    /// <summary>
    /// Makes a decoder, which only one thread may use. Sensor nodes must not decode, so an analyzer makes a call to
    /// this from their code a build error.
    /// </summary>
    public abstract IWordDecoder NewDecoder();
}

internal interface IWordDecoder
{
    /// <summary>Corrects a word's errors in place. False, with the word unchanged, if there are too many.</summary>
    bool TryDecode(Span<int> word, out int corrected);
}
