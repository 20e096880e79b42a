using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Channels;

namespace Earshot.Experiments.Chaos;

/// <summary>Draws one run's seed, pipelining, faults and attackers.</summary>
/// <param name="seed">The campaign's seed.</param>
/// <param name="options">The options for the extra run with which <see cref="TargetedCrash"/> times its crash.</param>
internal sealed class RunDraw(long seed, RunOptions options)
{
    private const int MostDraws = 16;

    /// <summary>Draws again if the profile refuses a layout or task that differs from the scenario's own.</summary>
    public Deployment For(Scenario scenario, int run)
    {
        for (var draw = 0; ; draw++)
        {
            try
            {
                return Draw(scenario, new KeyedRandom(seed, Purpose.Chaos, run, 0, draw), asGiven: draw >= MostDraws);
            }
            catch (InputException) when (draw < MostDraws)
            {
                // The last draw keeps the campaign's own layout and tasks, which are known to run.
            }
        }
    }

    private Deployment Draw(Scenario scenario, KeyedRandom random, bool asGiven)
    {
        var sensors =
            scenario.Sensors.Table is { RowsPerFrame: null } table && scenario.Code is null
                ? scenario.Sensors with
                {
                    Table = table with { RowsPerFrame = 1 },
                }
                : scenario.Sensors;
        var seeded = scenario with
        {
            Seed = asGiven ? seed : Seeds.From(random.NextBits()),
            Sensors = sensors,
            Protocol = scenario.Protocol with
            {
                Batch = 1 + random.Next(scenario.Protocol.Batch),
                Window = 1 + random.Next(scenario.Protocol.Window),
            },
            Compromised = [],
            Expect = [],
        };
        var deployment = Deployment.Build(seeded, Clock.Virtual);
        if (deployment.Policy.Rosters is null || asGiven || random.Next(5) == 0)
            return deployment.WithFaults([.. scenario.Faults, .. DrawFaults(deployment, random)]);

        // Heavy faults would keep many attacks from running to their end, so half of the runs with attackers get no
        // random faults.
        deployment = Deployment.Build(WithAttackers(seeded, deployment, Fork(ref random)), Clock.Virtual);
        if (random.Next(2) == 0)
        {
            deployment = deployment.WithFaults([.. scenario.Faults, .. DrawFaults(deployment, Fork(ref random))]);
        }
        return random.Next(3) == 0
            ? deployment.WithFaults([.. deployment.Scenario.Faults, .. DrawCrash(deployment, random)])
            : deployment;
    }

    /// <summary>
    /// Pins the limit, min_group and reach, so that the attackers' tasks cannot widen their defaults.
    /// </summary>
    private static Scenario WithAttackers(Scenario scenario, Deployment honest, KeyedRandom random)
    {
        var draw = new AttackDraw(
            honest.Tasks,
            honest.Layout,
            honest.Policy.Rosters!,
            honest.Policy.Timing.RetryAfter,
            random
        );
        var (tasks, compromised) = draw.Draw();
        return scenario with
        {
            Limit = scenario.Code is null ? honest.Needs!.Nodes : null,
            MinGroup = honest.Scenario.MinGroup,
            Reach = honest.Scenario.Reach,
            Tasks = tasks,
            Compromised = compromised,
        };
    }

    private static List<Fault> DrawFaults(Deployment deployment, KeyedRandom random)
    {
        var members = deployment
            .Tasks.SelectMany(task => task.Expected)
            .Select(entry => deployment.Layout.Ids[entry.Node]);
        var hopMs = FaultDraw.HopMs(deployment.Radio, deployment.Scenario.Network.Latency);
        return new FaultDraw([.. members], deployment.Sensors.Frames, hopMs, random).Draw();
    }

    private Fault[] DrawCrash(Deployment deployment, KeyedRandom random)
    {
        return TargetedCrash.Draw(Run, deployment.Layout, deployment.Policy.Timing.RetryAfter, random);

        ChaosRun Run(Action<Transmission> tap, CancellationToken cancellation) =>
            ChaosRun.Of(deployment.Scenario, () => Emulator.Run(deployment, options with { Tap = tap }, cancellation));
    }

    private static KeyedRandom Fork(ref KeyedRandom random) => new((long)random.NextBits(), Purpose.Chaos);
}
