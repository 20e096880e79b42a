using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Leaks;
using Earshot.Emulation.Scenarios;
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
            [.. nodes.Except([node]).Select(other => Mask(task, node, other))],
            []
        ));

    private static MaskTerm Mask(int task, int node, int other) =>
        new((ulong)((((task * 100) + Math.Min(node, other)) * 100) + Math.Max(node, other)), node < other, other, null);

    private static List<string> Breaches(params SentWords[][] sums) =>
        [.. Check([.. sums.SelectMany(sum => sum)]).Breaches];

    private static LeakChecker Check(IReadOnlyList<SentWords> sent) =>
        new(Site.Policy, Site.Layout, Site.Seed, Site.Compromised.Select(node => node.Node), sent, true);
}
