using Earshot.Adversary.Listening;
using Earshot.Node.Formats;

namespace Earshot.Adversary.Analysis;

/// <summary>
/// A way to read a word that the honest decoder refuses. One instance serves one task, frame after frame.
/// </summary>
internal interface IWordAttack
{
    /// <summary>About how many multiplications it has made, for a caller that has to bound its time.</summary>
    long Work => 0;

    /// <summary>Tries to read the word of one group of honest nodes.</summary>
    /// <param name="errors">How many errors the group's nodes add between them.</param>
    WordReading Read(ObservedFrame frame, Group group, int errors);

    /// <summary>
    /// Why the attack does not try words of this format, as the end of a sentence. Null if it does try them.
    /// </summary>
    string? Obstacle(FrameFormat? format) => null;

    /// <summary>
    /// Lets the grader save time by revealing which symbols of the next word are wrong. A real attacker would not know
    /// this, so the attack may use it only to skip tries that are sure to fail. Returns false if the attack would read
    /// under 1% of such words.
    /// </summary>
    bool IsWorthTrying(bool[] wrong) => true;

    /// <summary>Sees each sum that was decoded, by whatever means.</summary>
    void Learn(ObservedFrame frame, Guess guess) { }
}

/// <summary>The codeword if it was found, or else perhaps an estimate of the message.</summary>
internal readonly record struct WordReading(int[]? Codeword = null, int[]? Estimate = null);
