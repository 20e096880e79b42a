using System.Text;

namespace Earshot.Inputs.Text;

/// <summary>
/// Composes and strips the accents of Latin letters. It has its own table because .NET's Unicode normalisation does
/// nothing in invariant globalisation mode.
/// </summary>
internal static class Accents
{
    private static readonly (char Mark, string Bare, string Accented)[] Letters =
    [
        ('\u0300', "aeiou", "àèìòù"),
        ('\u0301', "aeiouyclnrsz", "áéíóúýćĺńŕśź"),
        ('\u0302', "aeioucghjswy", "âêîôûĉĝĥĵŝŵŷ"),
        ('\u0303', "anoiu", "ãñõĩũ"),
        ('\u0304', "aeiou", "āēīōū"),
        ('\u0306', "aegiou", "ăĕğĭŏŭ"),
        ('\u0307', "cegz", "ċėġż"),
        ('\u0308', "aeiouy", "äëïöüÿ"),
        ('\u030A', "au", "åů"),
        ('\u030B', "ou", "őű"),
        ('\u030C', "cdelnrstz", "čďěľňřšťž"),
        ('\u0327', "cgklnrst", "çģķļņŗşţ"),
        ('\u0328', "aeiu", "ąęįų"),
    ];

    /// <summary>
    /// Replaces each letter followed by a combining accent, as macOS writes them, with the single accented letter. Ids
    /// that look the same then compare equal.
    /// </summary>
    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange(Letters[0].Mark, Letters[^1].Mark))
            return text;
        var composed = new StringBuilder(text);
        foreach (var (mark, bare, accented) in Letters.Where(letters => text.Contains(letters.Mark)))
        {
            foreach (var (from, to) in bare.Zip(accented))
            {
                composed
                    .Replace($"{from}{mark}", $"{to}")
                    .Replace($"{char.ToUpperInvariant(from)}{mark}", $"{char.ToUpperInvariant(to)}");
            }
        }
        return composed.ToString();
    }

    /// <summary>A lower-case letter without its accent.</summary>
    public static char Strip(char letter) =>
        !char.IsAscii(letter)
        && Array.Find(Letters, letters => letters.Accented.Contains(letter)) is (_, { } bare, var accented)
            ? bare[accented.IndexOf(letter)]
            : letter;
}
