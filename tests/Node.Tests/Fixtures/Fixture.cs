using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Node.Formats;
using Earshot.Node.Keys;
using Earshot.Node.Messages;
using Earshot.Node.Schemes;
using Earshot.Node.Setup;
using Earshot.Schemes.Profiles;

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

    public static NetworkPolicy Paper(int lambda = 2) => PolicyOf(new(Profile.Paper, 1), lambda);

    public static NetworkPolicy Hardened(int minPartners = 1, int lambda = 1) =>
        PolicyOf(new(Profile.Hardened, minPartners), lambda);

    public static NetworkPolicy Sealed(int minGroup = 3, double reach = 6, int lambda = 1) =>
        PolicyOf(new(Profile.Sealed, 1, minGroup, reach), lambda);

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
        node.Policy.Scheme.Masking.GuardFor(node.Policy.Code, node.Secrets, task, place);

    public static INoiseSource NoiseOf(NodeSetup node, TaskId task = default) =>
        node.Policy.Scheme.Noise.SourceFor(node.Policy.Code, node.Secrets, task);

    public static WordCode WordsOf(ReedSolomonCode code) => Paper().Scheme.Coding.Build(new(code, 0, code.L));

    public static Position PlaceOf(int address) => new(address, 0, 0);

    public static NetworkPolicy PolicyOf(ProfileSettings profile, int lambda = 1) =>
        new(profile.Compose(), new CodeSettings(Code, lambda, Code.L), NodeCount, new Timing(RetryAfter, Attempts));
}
