using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Node;
using Earshot.Node.Calls;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Node.Summing;
using Earshot.Schemes.Coding;
using static Earshot.Adversary.Tests.AttackRuns;

namespace Earshot.Adversary.Tests;

public class HardenedTests
{
    private const int Bins = 64;

    // The 0.1% and 99.9% points of chi-square with 63 degrees of freedom.
    private const double LeastChiSquare = 33.9;
    private const double MostChiSquare = 103.4;

    [Theory]
    [InlineData(1021)]
    [InlineData(1_500_000_001)]
    public void A_links_symbols_are_uniform_and_only_the_masks_make_them_so(int p)
    {
        var (masked, unmasked) = SymbolsOfASilentLeaf(p);
        Assert.InRange(ChiSquare(masked, p), LeastChiSquare, MostChiSquare);
        Assert.InRange(
            ChiSquare([.. masked.Zip(masked.Skip(255), new PrimeField(p).Subtract)], p),
            LeastChiSquare,
            MostChiSquare
        );
        Assert.True(ChiSquare(unmasked, p) > 100 * MostChiSquare);
    }

    [Fact]
    public void No_symbol_of_a_mask_is_favoured_where_the_prime_divides_the_random_bits_badly()
    {
        // 2^16 is 16.5 times this prime, so without rejection half of the symbols would come 6% more often than the
        // rest.
        const int P = 3967;
        using var masks = new Masks(
            new ReedSolomonCoding(mixes: true).Build(new(new ReedSolomonCode(P, 255, 224), 1, 224)),
            new LinkMaskKeys(new Secrets(1, 0), new TaskId(0), 1, []).With([1])
        );
        var words = new int[255 * 4000];
        masks.AddTo(0, words);
        var expected = (double)words.Length / P;
        Assert.Equal(
            P - 1,
            words.CountBy(symbol => symbol).Sum(count => Math.Pow(count.Value - expected, 2) / expected),
            4 * Math.Sqrt(2 * P)
        );
    }

    [Fact]
    public void When_a_member_drops_out_frames_are_lost_and_the_query_node_learns_no_part()
    {
        var task = Grid(15, Profile.Hardened)
            .With($"faults=[{{kind: crash, node: {Relay}, frame: 1, until_frame: 20}}]", "sensors.random.frames=20")
            .Where("split", Centre)
            .Run();
        Assert.InRange(task.Frames.Lost, 1, 3);
        Assert.Equal(20, task.Frames.Decoded + task.Frames.Lost);
        Assert.Null(task.Attack!.SmallestPart);
        Assert.Equal(task.Frames.Decoded / 20.0, task.Attack.FramesRecovered);
    }

    [Theory]
    [InlineData(Profile.Paper, true)]
    [InlineData(Profile.Hardened, false)]
    public void A_frame_is_not_served_again_after_the_task_was_closed(Profile profile, bool served)
    {
        var deployment = Deployment.Build(Grid(1, profile), Clock.Virtual);
        var node = new NodeSetup(
            0,
            default,
            Array.Empty<int>(),
            deployment.Policy,
            new Secrets(1, 0),
            new NoSensors(),
            new NodeLog(Serilog.Core.Logger.None, _ => "", _ => "")
        );
        Assert.IsType<PartialSum>(AskInANewTask(node, frame: 0));
        Assert.Equal(served, AskInANewTask(node, frame: 0) is PartialSum);
        Assert.IsType<PartialSum>(AskInANewTask(node, frame: 1));
    }

    [Fact]
    public void A_table_gives_the_same_rows_under_both_profiles()
    {
        var greenhouse = Scenario.Load(Path.Combine(Folders.Repository, "examples", "greenhouse", "scenario.yaml"));
        var rows = Emulator.Run(greenhouse).Tasks[0].Rows;
        Assert.All(rows, row => Assert.Equal(FrameStatus.Decoded, row.Status));
        Assert.Equal(rows, Emulator.Run(greenhouse with { Profile = Profile.Hardened }).Tasks[0].Rows);
    }

    [Theory]
    [InlineData(1021)]
    [InlineData(1_500_000_001)]
    public void A_tables_unused_symbols_are_uniform_and_under_the_papers_profile_zero(int p)
    {
        Assert.InRange(ChiSquare(Unused(Profile.Hardened), p), LeastChiSquare, MostChiSquare);
        Assert.Equal([0], Unused(Profile.Paper).Distinct());

        List<int> Unused(Profile profile)
        {
            var policy = Deployment.Build(Grid(2, profile).With($"code.p={p}"), Clock.Virtual).Policy;
            var format = new FixedPointFormat(1, new Scale(1, 0, 9), 1, 0, new Digits(1, 10, 4, 7));
            using var maker = new WordMaker(policy, new Secrets(1, 0), new TaskId(0));
            var (message, unused) = (new int[policy.Code.L], new List<int>());
            for (var frame = 0; frame < 200; frame++)
            {
                maker.Quantise(frame, format, [5], message);
                Assert.Equal([5, 1], message[..2].Select(symbol => symbol / 7));
                unused.AddRange(message[2..]);
            }

            return unused;
        }
    }

    [SharedFact]
    public void Audio_is_within_a_decibel_of_the_papers() =>
        Assert.Equal(
            Reference(15).Run().SnrDb!.Value,
            (Reference(15) with { Profile = Profile.Hardened }).Run().SnrDb!.Value,
            1.0
        );

    private static double ChiSquare(List<int> symbols, int p)
    {
        var counts = symbols.CountBy(symbol => (long)symbol * Bins / p).ToDictionary();
        return Enumerable
            .Range(0, Bins)
            .Sum(bin =>
            {
                var expected =
                    symbols.Count * (Math.Ceiling((bin + 1.0) * p / Bins) - Math.Ceiling((double)bin * p / Bins)) / p;
                return Math.Pow(counts.GetValueOrDefault(bin) - expected, 2) / expected;
            });
    }

    /// <summary>What a node that reads only zeros puts on the air, and the same with its masks taken off.</summary>
    private static (List<int> Masked, List<int> Unmasked) SymbolsOfASilentLeaf(int p)
    {
        var scenario = Grid(2, Profile.Hardened)
            .With($"code.p={p}", "sensors.random.frames=400")
            .Where("silent", Relay);
        var deployment = Deployment.Build(scenario, Clock.Virtual);
        var (leaf, root, code) = (
            deployment.Layout.Find(Relay)!.Value,
            deployment.Tasks[0].Query,
            deployment.Policy.Code
        );
        var (masked, epoch) = (new List<int>(), 0L);
        scenario.Run(
            new RunOptions
            {
                Behaviours = new Dictionary<string, IBehaviour> { ["silent"] = new Silent() },
                Tap = sent =>
                {
                    epoch = (sent.Packet.Body as Collect)?.Epoch ?? epoch;
                    if (sent.From != leaf || sent.Packet.Body is not PartialSum sum)
                        return;
                    var words = new int[sum.Symbols.Length * 8 / code.Field.SymbolBits / code.N * code.N];
                    Assert.True(SymbolPacking.TryUnpack(sum.Symbols, code.Field, words));
                    masked.AddRange(words);
                },
            }
        );

        int[] unmasked = [.. masked];
        using var opposite = new Masks(
            code,
            new LinkMaskKeys(new Secrets(deployment.Seed, root), new TaskId(0), epoch, []).With([leaf])
        );
        opposite.AddTo(0, unmasked);
        return (masked, [.. unmasked]);
    }

    private static Message? AskInANewTask(NodeSetup node, int frame)
    {
        var (task, port) = (new TaskId(0), new Replies());
        var membership = new Membership(new CallEndpoint(task, node, port, new CallIds(0)), _ => { });
        TreeCall[] calls =
        [
            new Explore(1, 0, node.Position, new Scope(node.Policy.SchemeId, node.Position, 0)),
            new Enrol(1),
            new Collect(1, frame, 1),
            new Close(1),
        ];
        foreach (var (id, call) in calls.Index())
            membership.OnPacket(-1, new Packet(task, PacketKind.Call, id, id, call));
        return port.Bodies[2];
    }

    private sealed class Silent : IBehaviour
    {
        public void OnReadings(Turn turn, Span<double> readings) => readings.Clear();
    }

    private sealed class NoSensors : ISensorProvider
    {
        public Feed? Open(TaskId task, int node) => null;
    }

    private sealed class Replies : IRadioPort
    {
        public List<Message?> Bodies { get; } = [];

        public TimeSpan Now => TimeSpan.Zero;

        public bool Send(int neighbour, Packet packet)
        {
            Bodies.Add(packet.Body);
            return true;
        }

        public void SetTimer(TimeSpan delay, object alarm)
        {
            // No time passes here.
        }
    }
}
