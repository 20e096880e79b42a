using Earshot.Node.Messages;
using static Earshot.Node.Tests.Fixture;
using static Earshot.Node.Tests.Samples;

namespace Earshot.Query.Tests;

public sealed class SumReaderTests
{
    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, null)]
    public void A_batch_is_read_unless_the_run_is_cancelled(bool cancelled, int? frames)
    {
        var reader = QueryFixture.ReaderOf(Paper(), new CancellationToken(cancelled));
        var read = reader.TryRead(SumOf(new int[3 * Code.N], 0, 1), 3, Symbols, [0, 1]);
        Assert.Equal(frames, read?.Frames.Count(frame => frame.Decoded));
    }

    [Fact]
    public void A_mixed_word_is_corrected_and_unmixed_and_kept_as_it_arrived()
    {
        var (policy, word) = (Hardened(), new int[Code.N]);
        new Codes.MixingMap(Code.Field, Code.L).Mix([1, 2, 3, 4, 5, 6, 7, 8], word.AsSpan(0, Code.L));
        Code.Encode(word.AsSpan(0, Code.L), word);
        word[1] = Code.Field.Add(word[1], 1);

        var frame = Assert.Single(QueryFixture.ReaderOf(policy).TryRead(SumOf(word, 1, 0), 1, Symbols, [0, 1])?.Frames);

        Assert.Equal((true, 1), (frame.Decoded, frame.Corrected));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], frame.Values.Totals);
        Assert.Equal(word, frame.Received);
        Assert.All(frame.Values.Counts, count => Assert.Equal(2, count));
    }

    [Fact]
    public void A_refusal_or_a_sum_of_the_wrong_length_or_with_a_symbol_outside_the_field_is_not_read()
    {
        var good = SumOf(Codeword(1), 0, 1);
        Message[] replies =
        [
            null,
            Ack.No,
            good with
            {
                Symbols = good.Symbols[1..],
            },
            good with
            {
                Symbols = [251, .. good.Symbols[1..]],
            },
        ];
        Assert.All(replies, reply => Assert.Null(QueryFixture.ReaderOf(Paper()).TryRead(reply, 1, Symbols, [0, 1])));
    }
}
