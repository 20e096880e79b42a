using Earshot.Codes;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Profiles;
using Earshot.Node.Profiles.Hardened;
using Earshot.Node.Profiles.Sealed;
using Earshot.Node.Setup;

namespace Earshot.Node.Tests;

/// <summary>
/// The one place where the tests of nodes and of queries build policies, profiles, nodes and guards. The network has
/// ten nodes, and node i stands i metres along a line.
/// </summary>
internal static class Fixture
{
    public const int NodeCount = 10;
    public const int Attempts = 3;
    public static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(10);
    public static readonly TaskId TheTask = new(0);

    /// <summary>It corrects six errors, so it sums six nodes that add one each.</summary>
    public static readonly ReedSolomonCode Code = new(251, 20, 8);

    public static readonly ResidueFormat Symbols = new(Code.Field, Code.L);

    /// <summary>Two rows to a frame, of whole numbers from 0 to 99. Half of each message is left unused.</summary>
    public static readonly FixedPointFormat Table = new(2, new Scale(1, 0, 99), 1, 0, new Digits(1, 100, 1, 1));

    public static NetworkPolicy Paper(int lambda = 2) => PolicyOf(new PaperProfile(), lambda);

    public static NetworkPolicy Hardened(int minPartners = 1, int lambda = 1) =>
        PolicyOf(new HardenedProfile(minPartners), lambda);

    public static NetworkPolicy Sealed(int minGroup = 3, double reach = 6, int lambda = 1) =>
        PolicyOf(new SealedProfile(minGroup, reach), lambda);

    /// <param name="sensors">Without them, every reading of the node is its address.</param>
    public static NodeSetup NodeAt(int address, NetworkPolicy policy, int[] neighbours, Sensors sensors = null) =>
        new(
            address,
            PlaceOf(address),
            neighbours,
            policy,
            new Secrets(1, address, PlaceOf(address)),
            sensors ?? new Sensors(Symbols, (_, _) => address),
            new NodeLog(Serilog.Core.Logger.None, _ => "", _ => "")
        );

    public static ISumGuard GuardOf(NodeSetup node, TaskId task, ITreePlace place) =>
        node.Policy.Profile.GuardFor(node.Policy.Code, node.Secrets, task, place);

    public static INoiseSource NoiseOf(NodeSetup node, TaskId task = default) =>
        node.Policy.Profile.NoiseFor(node.Policy.Code, node.Secrets, task);

    public static Position PlaceOf(int address) => new(address, 0, 0);

    private static NetworkPolicy PolicyOf(IProfile profile, int lambda) =>
        new(Code, lambda, NodeCount, new Timing(RetryAfter, Attempts), profile);
}
