using Earshot.Codes;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Node.Formats;
using Earshot.Node.Setup;
using Earshot.Schemes.Profiles;
using MessagePack;

namespace Earshot.Cluster.Wire.Commands;

/// <summary>What holds for every node of a run: the first command that a worker gets.</summary>
[MessagePackObject]
internal sealed record RunConfig(
    [property: Key(0)] long Seed,
    [property: Key(1)] int NodeCount,
    [property: Key(2)] int P,
    [property: Key(3)] int N,
    [property: Key(4)] int L,
    [property: Key(5)] int Lambda,
    [property: Key(6)] int Alpha,
    [property: Key(7)] int FirstRoot,
    [property: Key(8)] ProfileSettings Profile,
    [property: Key(9)] TimeSpan RetryAfter,
    [property: Key(10)] int Attempts,
    [property: Key(11)] int Batch,
    [property: Key(12)] TimeSpan Latency,
    [property: Key(13)] double? BitRate,
    [property: Key(14)] string[] Tasks,
    [property: Key(15)] int Window,
    [property: Key(16)] int SymbolsUsed
) : Command
{
    public static RunConfig Of(Deployment deployment)
    {
        var (policy, code, network) = (deployment.Policy, deployment.Policy.Settings.Code, deployment.Scenario.Network);
        return new RunConfig(
            deployment.Seed,
            policy.NodeCount,
            code.Field.Prime,
            code.N,
            code.L,
            policy.Settings.Lambda,
            code.Alpha,
            code.FirstRoot,
            ProfileSettings.Of(deployment.Scenario),
            policy.Timing.RetryAfter,
            policy.Timing.Attempts,
            policy.Batch,
            network.Latency,
            network.BitRate,
            [.. deployment.Tasks.Select(task => task.Name)],
            policy.Window,
            policy.Settings.SymbolsUsed
        );
    }

    public NetworkSpec BuildNetwork() => new() { Latency = Latency, BitRate = BitRate };

    public NetworkPolicy BuildPolicy()
    {
        var code = new CodeSettings(new ReedSolomonCode(P, N, L, Alpha, FirstRoot), Lambda, SymbolsUsed);
        return new NetworkPolicy(Profile.Compose(), code, NodeCount, new Timing(RetryAfter, Attempts))
        {
            Batch = Batch,
            Window = Window,
        };
    }

    public override bool IsValid() =>
        NodeCount is >= 0 and <= Limits.Nodes
        && this is { P: >= 0, N: >= 0, L: >= 0, Lambda: >= 0, Alpha: >= 0, Profile.MinPartners: >= 0 }
        && this is { RetryAfter.Ticks: >= 0, Attempts: >= 0, Batch: >= 0, Latency.Ticks: >= 0, BitRate: null or > 0 }
        && Profile is { MinGroup: null or >= 2, Reach: null or > 0 }
        && Window > 0
        && SymbolsUsed > 0
        && SymbolsUsed <= L
        && Tasks is not null
        && Tasks.All(name => name is not null);
}
