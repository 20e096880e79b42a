using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using static Earshot.Adversary.Tests.SealedRuns;

namespace Earshot.Adversary.Tests;

public sealed class LeakCheckerTests
{
    private static readonly Deployment Site = Deployment.Build(
        Sealed(12).With("limit=5").With("reach=17").Where("split", "n24"),
        Clock.Virtual
    );

    private static readonly int Query = Site.Tasks[0].Query;
    private static readonly int[] Near = [.. Site.Tasks[0].Expected.Skip(1).Select(entry => entry.Node)];

    [Fact]
    public void A_compromised_query_node_reads_the_sum_of_the_honest_members_and_no_part_of_it()
    {
        var result = Sealed(12).Where("split", "n24", "n17").Valid();

        var (leak, attack) = (result.Leak, result.Tasks[0].Attack);
        Assert.Equal((12, 10, 10, true), (leak.Frames, leak.SmallestGroup, leak.LargestGroup, leak.ClaimHolds));
        Assert.Equal((10, null, 1.0), (attack.Reached.Count, attack.SmallestPart, attack.FramesRecovered));
    }

    [Fact]
    public void Relays_read_nothing_under_an_honest_query_node()
    {
        var leak = Sealed(12).Where("eavesdrop", "n17", "n23", "n25", "n31").Valid().Leak;
        Assert.Equal((0, null, true), (leak.Frames, leak.SmallestGroup, leak.Exact));
    }

    [Fact]
    public void Under_hardened_it_finds_the_same_part_as_an_attack_on_the_real_words()
    {
        var result = (Sealed(12) with { Profile = Profile.Hardened }).Where("eavesdrop", "n17", "n24").Valid();

        Assert.Equal((1, 9, null), (result.Leak.SmallestGroup, result.Leak.LargestGroup, result.Leak.ClaimHolds));
        Assert.Equal(1, result.Tasks[0].Attack.SmallestPart);
    }

    [Fact]
    public void Under_hardened_it_subtracts_one_task_from_another()
    {
        var one = (Sealed(12, range: 12) with { Profile = Profile.Hardened }).Where("split", "n24");
        var two = one.With("tasks=[{query: n24, nodes: 9}, {query: n24, nodes: 8}]");

        Assert.Equal((11, 1), (one.Valid().Leak.SmallestGroup, two.Valid().Leak.SmallestGroup));
    }

    [Fact]
    public void Sums_within_the_claim_are_no_breach() => Assert.Empty(Breaches(Sum(0, Near[..3]), Sum(1, Near[3..8])));

    [Fact]
    public void Each_part_of_the_claim_can_fail()
    {
        Assert.Contains("at least 3", Assert.Single(Breaches(Sum(0, Near[..2]))));
        Assert.Contains("at most 5", Assert.Single(Breaches(Sum(0, Near[..6]))));
        Assert.Contains("beyond reach", Assert.Single(Breaches(Sum(0, [.. Near[..2], Site.Layout.Find("n0").Value]))));
        Assert.Contains("several sums", Assert.Single(Breaches(Sum(0, Near[..4]), Sum(1, Near[3..7]))));
    }

    [Fact]
    public void Only_the_compromised_members_of_a_roster_lower_the_claim()
    {
        int[] faraway = [Site.Layout.Find("n0").Value, Site.Layout.Find("n48").Value];
        var leak = new LeakChecker(
            Site.Policy,
            Site.Layout,
            Site.Seed,
            [Query, .. faraway],
            Sum(0, Near[..2]),
            true
        ).Result;
        var run = Sealed(12).Where("split", "n24", "n17", "n0", "n6", "n48").Valid();

        Assert.Equal((3, false), (leak.ClaimedGroup, leak.ClaimHolds));
        Assert.Equal(2, run.Leak.ClaimedGroup);
        Assert.DoesNotContain(run.Notices, notice => notice.Contains("a single honest reading"));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void A_table_that_is_played_twice_puts_one_reading_in_two_sums_after_a_crash(int plays, bool holds)
    {
        using var folder = new TempFolder();
        var result = Emulator.Run(
            Constants(folder, rows: 6 / plays)
                .Where("split", "n24")
                .With($"sensors.table.repeat={plays}", "faults=[{kind: crash, node: n17, frame: 3}]")
        );

        Assert.Equal(
            (!holds, holds, holds ? 3 : 1),
            (result.Leak.Overlapping, result.Leak.ClaimHolds, result.Leak.SmallestGroup)
        );
        Assert.Equal(!holds, result.Failures.Any(failure => failure.Contains("played several times")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Masks_that_do_not_change_with_the_frame_break_the_claim(bool reused)
    {
        var (witness, code) = (new Witness(), Site.Policy.Code);
        var hooks = witness.HooksOf(Near[0], code.Field);
        using var masks = new Masks(code, [new MaskKey(Near[1], new byte[16], 0, true, null)]);
        foreach (var frame in (int[])[4, 5])
        {
            var (batch, word) = (new Collect(1, frame, 1), Enumerable.Repeat(frame, code.N).ToArray());
            hooks.Masking(word);
            masks.AddTo(reused ? 0 : frame, word);
            hooks.Masked(default, batch, masks, word);
            hooks.Summed(default, batch, Rope<int>.Empty, 0, word);
            hooks.Sending(default, Query, new PartialSum([], Rope<int>.Empty, 0, false));
        }

        var leak = Check(witness.Take()).Result;

        Assert.Equal((!reused, !reused), (leak.ClaimHolds, leak.Exact));
        Assert.Equal(reused, leak.Breaches.Contains("used the same masks in frames 4 and 5"));
    }

    [Theory]
    [InlineData(Profile.Sealed)]
    [InlineData(Profile.Masked)]
    public void Constant_readings_with_no_padding_are_uniform_on_the_wire(Profile profile)
    {
        const int prime = 31;
        using var folder = new TempFolder();
        var scenario = Constants(folder, rows: 1500).With("limit=null", $"code={{p: {prime}, n: 12, l: 2}}") with
        {
            Profile = profile,
        };
        var (leaf, symbols) = (Site.Layout.Find("n17").Value, new List<int>());
        Emulator.Run(
            scenario,
            new RunOptions
            {
                Tap = sent =>
                {
                    if (sent is { Packet.Body: PartialSum sum } && sent.From == leaf)
                        symbols.AddRange(Unpacked(sum));
                },
            }
        );
        var words = symbols.Chunk(symbols.Count / 1500).ToList();

        // With 30 degrees of freedom, uniform symbols give a chi-squared above 75 once in 100,000 times.
        Assert.Equal(profile == Profile.Sealed ? 12 : 2, words[0].Length);
        Assert.All(Enumerable.Range(0, words[0].Length), at =>
        {
            Assert.InRange(ChiSquared([.. words.Select(word => word[at])]), 0, 75);
            Assert.InRange(ChiSquared([.. words.Zip(words.Skip(1), (a, b) => (a[at] - b[at] + prime) % prime)]), 0, 75);
        });

        static double ChiSquared(int[] values) =>
            Enumerable
                .Range(0, prime)
                .Sum(symbol => Math.Pow(values.Count(value => value == symbol) - (values.Length / (double)prime), 2))
            * prime
            / values.Length;

        int[] Unpacked(PartialSum sum)
        {
            var length = profile == Profile.Sealed ? 12 : 2;
            var unpacked = new int[sum.Symbols.Length * 8 / 5 / length * length];
            Assert.True(SymbolPacking.TryUnpack(sum.Symbols, new PrimeField(prime), unpacked));
            return unpacked;
        }
    }

    [Fact]
    public void A_row_that_the_others_lack_is_one_nodes_reading()
    {
        var words = Sum(0, Near[..4]).Select((sent, i) => sent with { Gaps = i == 0 ? [] : [5] });
        Assert.Contains("in frame 2 the compromised nodes can read a sum of 1 ", Breaches([.. words]).Single());
    }

    [Fact]
    public void A_mask_agreed_with_a_false_key_hides_nothing()
    {
        var words = Sum(0, Near[..4]);
        Assert.Empty(Breaches(words[..1]));
        Assert.NotEmpty(
            Breaches([words[0] with { Masks = [.. words[0].Masks.Select(m => m with { PartnerKeyId = 7 })] }])
        );
    }

    [Fact]
    public void Words_of_which_there_is_no_note_make_the_check_inexact()
    {
        var words = Sum(0, Near[..4]);
        Assert.True(Check(words).Result.Exact);
        var partial = Check([words[0] with { Added = [words[1].Id] }]).Result;
        Assert.Equal((false, null), (partial.Exact, partial.ClaimHolds));
    }

    [Fact]
    public void The_smallest_combination_is_the_one_that_trying_them_all_finds()
    {
        var (field, random) = (new PrimeField(5), new KeyedRandom(1, Purpose.Trial));
        for (var trial = 0; trial < 200; trial++)
        {
            int[][] rows =
            [
                .. Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, 8).Select(_ => random.Next(2)).ToArray()),
            ];
            var weights = Enumerable
                .Range(1, 124)
                .Select(k =>
                    Enumerable
                        .Range(0, 8)
                        .Count(i => ((k % 5 * rows[0][i]) + (k / 5 % 5 * rows[1][i]) + (k / 25 * rows[2][i])) % 5 != 0)
                );

            var (nodes, exact) = new KnownSums(rows.Select(CombinationOf)).Smallest();

            Assert.Equal((weights.Where(weight => weight > 0).Min(), true), (nodes.Length, exact));
        }

        Combination<int> CombinationOf(int[] row)
        {
            var sum = new Combination<int>(field);
            foreach (var (node, coefficient) in row.Index())
                sum.Add(node, coefficient);
            return sum;
        }
    }

    /// <summary>Each node sends the query node four frames of two rows, masked with all the others.</summary>
    private static SentWords[] Sum(int task, int[] nodes) =>
        Array.ConvertAll(nodes, node => new SentWords(
            new WordsId(node, task, 1, 0, 4, 0),
            Query,
            2,
            [],
            [.. nodes.Except([node]).Append(Query).Select(other => Mask(task, node, other))],
            []
        ));

    private static MaskTerm Mask(int task, int node, int other) =>
        new((ulong)((((task * 100) + Math.Min(node, other)) * 100) + Math.Max(node, other)), node < other, other, null);

    private static List<string> Breaches(params SentWords[][] sums) =>
        [.. Check([.. sums.SelectMany(sum => sum)]).Breaches];

    private static LeakChecker Check(IReadOnlyList<SentWords> sent) =>
        new(Site.Policy, Site.Layout, Site.Seed, Site.Compromised.Select(node => node.Node), sent, true);
}
