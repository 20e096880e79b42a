using Earshot.Codes;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Rosters;
using Earshot.Node.Tests;
using Earshot.Schemes.Rosters;

namespace Earshot.Schemes.Tests;

/// <summary>Node 1 checks the rosters of query node 0. Node i stands i metres from that.</summary>
public sealed class RosterTests
{
    private static readonly RosterRules Rules = new(MinGroup: 3, MostMembers: 5, Reach: 6);
    private static readonly ReedSolomonCode Code = new(1021, 40, 30);

    [Theory]
    [InlineData(new[] { 0, 1, 2 }, "")]
    [InlineData(new[] { 0, 1, 2, 3, 6 }, "")]
    [InlineData(new[] { 0, 1 }, "TooFew")]
    [InlineData(new[] { 0, 1, 2, 3, 4, 5 }, "TooMany")]
    [InlineData(new[] { 0, 0, 1 }, "RepeatedOrUnordered")]
    [InlineData(new[] { 0, 1, 0 }, "RepeatedOrUnordered")]
    [InlineData(new[] { 0, 2, 3 }, "NotListed")]
    [InlineData(new[] { 1, 2, 3 }, "QueryNotListed")]
    [InlineData(new[] { 0, 1, 7 }, "BeyondReach")]
    public void A_roster_of_true_certificates_must_keep_the_rules(int[] members, string flaw) =>
        Assert.Equal(flaw, $"{FlawOf(RosterOf(members))}");

    [Fact]
    public void A_certificate_with_another_id_place_key_or_operator_is_forged()
    {
        var (real, attacker) = (Install(7).Certificate, Install(0).Certificate);
        var signatures = new SignatureCheck();
        Assert.True(signatures.Passes(real, Install(1).OperatorKey));
        Assert.True(signatures.Passes(Install(2).Certificate, Install(1).OperatorKey));
        Certificate[] forged =
        [
            new(2, attacker.Place, attacker.Key, attacker.Signature),
            new(7, attacker.Place, real.Key, real.Signature),
            new(2, Install(2).Certificate.Place, attacker.Key, Install(2).Certificate.Signature),
            new(2, attacker.Place, attacker.Key, new byte[Certificate.SignatureBytes]),
            Install(2, seed: 2).Certificate,
        ];

        Assert.All(forged, third =>
            Assert.Equal(
                RosterFlaw.Forged,
                Rules.FlawOf(new Roster(1, 0, [attacker, Install(1).Certificate, third]), Install(1), false, signatures)
            )
        );
        Assert.False(signatures.Passes(real, Install(1, seed: 2).OperatorKey));
    }

    [Fact]
    public void A_place_that_is_no_number_is_beyond_reach()
    {
        var third = Install(2).Certificate;
        var nowhere = new Certificate(2, new Position(double.NaN, 0, 0), third.Key, third.Signature);
        Assert.Equal(RosterFlaw.BeyondReach, FlawOf(new Roster(1, 0, [.. RosterOf(0, 1).Members, nowhere])));
    }

    [Fact]
    public void A_node_named_as_the_query_node_of_anothers_tree_refuses() =>
        Assert.Equal(RosterFlaw.QueryIsNotRoot, FlawOf(RosterOf(1, 2, 3) with { Query = 1 }));

    [Fact]
    public void A_key_of_low_order_agrees_no_secret() =>
        Assert.Null(Install(1).AgreeWith(new Certificate(2, default, new byte[32], new byte[64])));

    [Fact]
    public void Masks_cancel_only_among_members_that_were_told_the_same()
    {
        var (roster, batch) = (RosterOf(0, 1, 2), new Collect(1, 4, 2) { Downlink = new([3, 3, 3]) });
        (Roster Roster, int Task, Collect Batch)[] lies =
        [
            (roster with { Epoch = 2 }, 0, batch),
            (roster with { Query = 1 }, 0, batch),
            (RosterOf(0, 1, 2, 3), 0, batch),
            (roster, 1, batch),
            (roster, 0, batch with { Downlink = new([3, 1, 3]) }),
            (roster, 0, batch with { First = 3 }),
        ];

        Assert.Equal(Code.N, ZerosInSum((roster, 0, batch)));
        Assert.All(lies, lie => Assert.InRange(ZerosInSum(lie), 0, 3));

        int ZerosInSum((Roster, int, Collect) toldToLast)
        {
            var word = new int[Code.N];
            foreach (var node in (int[])[0, 1, 2])
            {
                var (told, task, frames) = node == 2 ? toldToLast : (roster, 0, batch);
                var keys = RosterMaskKeys.Agree(Install(node), new TaskId(task), told);
                using var masks = new Masks(
                    Fixture.WordsOf(Code),
                    keys.For(frames, [.. keys.Partners.Where(other => other < 3)])
                );
                masks.AddTo(4, word);
            }

            return word.Count(symbol => symbol == 0);
        }
    }

    [Fact]
    public void Masks_differ_by_frame_and_are_the_same_with_too_many_ciphers_to_keep_open()
    {
        MaskKey[] keys = new LinkMaskKeys(new Secrets(1, 100), new TaskId(0), 1, []).With([
            .. Enumerable.Range(0, 200),
        ]);
        var (atOnce, inHalves) = (new int[2 * Code.N], new int[2 * Code.N]);
        using (var all = new Masks(Fixture.WordsOf(Code), keys))
            all.AddTo(5, atOnce);
        foreach (var half in keys.Chunk(100))
        {
            using var masks = new Masks(Fixture.WordsOf(Code), half);
            masks.AddTo(5, inHalves);
        }

        Assert.Equal(inHalves, atOnce);
        Assert.InRange(atOnce[..Code.N].Zip(atOnce[Code.N..]).Count(pair => pair.First == pair.Second), 0, 3);
    }

    private static Identity Install(int node, long seed = 1) => Authority.Install(seed, node, new Position(node, 0, 0));

    private static Roster RosterOf(params int[] members) =>
        new(1, 0, Array.ConvertAll(members, node => Install(node).Certificate));

    private static RosterFlaw? FlawOf(Roster roster) => Rules.FlawOf(roster, Install(1), false, new SignatureCheck());
}
