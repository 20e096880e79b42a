using Earshot.Codes;
using Earshot.Node.Keys;
using Earshot.Node.Messages;

namespace Earshot.Node.Tests;

/// <summary>Masks from link keys. Small primes and large ones have separate ways of drawing them.</summary>
public sealed class MasksTests
{
    public static TheoryData<int> Primes => [251, 4093, 65537, int.MaxValue];

    [Theory]
    [MemberData(nameof(Primes))]
    public void The_masks_and_balances_of_three_neighbours_cancel_only_all_together(int prime)
    {
        var code = CodeOver(prime);
        var (words, balance) = (new int[3 * code.N], 0UL);
        foreach (var node in (int[])[2, 1, 3])
        {
            using var masks = new Masks(Fixture.WordsOf(code), Keys(node, [.. Enumerable.Range(1, 3).Except([node])]));
            masks.AddTo(7, words);
            balance += masks.Balance;

            Assert.Equal(node == 3, balance == 0);
            Assert.InRange(words.Count(symbol => symbol == 0), node == 3 ? words.Length : 0, node == 3 ? 120 : 3);
        }
    }

    [Theory]
    [MemberData(nameof(Primes))]
    public void A_frames_mask_is_the_same_in_any_batch(int prime)
    {
        var code = CodeOver(prime);
        Assert.Equal(Mask(code, Keys(1, [2, 3]), 5, 3)[(2 * code.N)..], Mask(code, Keys(1, [2, 3]), 7, 1));
    }

    [Theory]
    [MemberData(nameof(Primes))]
    public void A_mask_is_spread_evenly_over_the_field(int prime)
    {
        var symbols = Mask(CodeOver(prime), Keys(2, [1]), 0, 200);
        var eighths = symbols.CountBy(symbol => 8L * symbol / prime).OrderBy(eighth => eighth.Key).ToList();

        // Each eighth expects 1,000 of the symbols, with a standard deviation of 30.
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], eighths.Select(eighth => eighth.Key));
        Assert.All(eighths, eighth => Assert.InRange(eighth.Value, 850, 1150));
    }

    [Fact]
    public void Each_link_task_tree_and_seed_has_its_own_key()
    {
        MaskKey[] keys =
        [
            .. Keys(2, [0, 1, 3, 4]),
            .. Keys(1, [3]),
            .. Keys(2, [1], task: 1),
            .. Keys(2, [1], epoch: 2),
            .. Keys(2, [1], seed: 2),
        ];
        Assert.Distinct(keys.Select(key => Convert.ToHexString(key.Key)));
        Assert.Distinct(keys[..5].Select(key => key.Tag));
    }

    [Fact]
    public void A_key_stream_repeats_nothing_across_uses_frames_and_blocks()
    {
        using var stream = new Keystream(new byte[16]);
        uint[] drawn = [.. Enum.GetValues<Keystream.Use>().SelectMany(use => stream.Draw(use, 3, 2, 18).ToArray())];

        Assert.Equal(4 * 2 * 20, drawn.Distinct().Count());
        Assert.Equal(drawn[20..28], stream.Draw(Keystream.Use.Mask, 4, 1, 8).ToArray());
    }

    private static ReedSolomonCode CodeOver(int prime) => new(prime, 40, 30);

    private static MaskKey[] Keys(int node, int[] partners, int task = 0, long epoch = 1, long seed = 1) =>
        new LinkMaskKeys(new Secrets(seed, node), new TaskId(task), epoch, partners).With(partners);

    private static int[] Mask(ReedSolomonCode code, MaskKey[] keys, int first, int frames)
    {
        var words = new int[frames * code.N];
        using var masks = new Masks(Fixture.WordsOf(code), keys);
        masks.AddTo(first, words);
        return words;
    }
}
