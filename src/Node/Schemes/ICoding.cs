using Earshot.Node.Formats;

namespace Earshot.Node.Schemes;

/// <summary>The part of a <see cref="Scheme"/> that turns a message into the word that is sent, and back.</summary>
internal interface ICoding
{
    /// <summary>
    /// Whether words carry parity symbols. With them the query actor corrects errors and notices noise. Without them it
    /// takes any word for a sum.
    /// </summary>
    bool HasParity { get; }

    /// <summary>Whether a message is mixed before it is encoded, so that no symbol of a word is a reading.</summary>
    bool Mixes { get; }

    WordCode Build(CodeSettings settings);
}
