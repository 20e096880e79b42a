using Earshot.Emulation.Sensors;

namespace Earshot.Emulation.Checking;

/// <summary>An undecodable word as it reached the query node, and the codeword of the true sum.</summary>
internal sealed record SampledWord(int Frame, int[] Contributors, int[] Received, int[] Truth, Calibration Calibration);

/// <summary>Keeps an evenly spaced sample from any number of words, in bounded memory.</summary>
internal sealed class WordSample
{
    private const int MostKept = 128;

    private List<SampledWord> kept = [];
    private long seen;
    private long stride = 1;

    public void Add(SampledWord word)
    {
        if (seen++ % stride != 0)
            return;
        kept.Add(word);
        if (kept.Count > MostKept)
        {
            (kept, stride) = ([.. kept.Where((_, i) => i % 2 == 0)], 2 * stride);
        }
    }

    /// <summary>
    /// The sample, ordered so that the first few words, however many are taken, are spread over the whole run.
    /// </summary>
    public IEnumerable<SampledWord> Spread() =>
        kept.Index().OrderBy(word => word.Index * (Math.Sqrt(5) - 1) / 2 % 1).Select(word => word.Item);
}
