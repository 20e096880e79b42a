namespace Earshot.TestKit;

/// <summary>Which packets a filter picks: a test on each, and then a range of those that pass it.</summary>
/// <param name="Words">The test, for a failure's message.</param>
internal sealed record Selection(string Words, Func<PacketView, bool> Test)
{
    public static Selection All { get; } = new("packets", _ => true);

    public long Skipped { get; init; }

    public long Most { get; init; } = long.MaxValue;

    public bool JoinsRetries { get; init; }

    public Selection And(string words, Func<PacketView, bool> test) =>
        this with
        {
            Words = $"{Words} {words}",
            Test = packet => Test(packet) && test(packet),
        };

    public Selection Skipping(int count) => this with { Skipped = Skipped + count, Most = Most - count };

    /// <param name="index">A packet's place among those that passed the test, from 0.</param>
    public bool Covers(long index) => index >= Skipped && index - Skipped < Most;
}
