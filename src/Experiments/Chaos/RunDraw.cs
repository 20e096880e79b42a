using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Channels;

namespace Earshot.Experiments.Chaos;

/// <summary>Draws one run's seed, size, groups, pipelining, faults and attackers.</summary>
/// <param name="seed">The campaign's seed.</param>
/// <param name="nodes">How many nodes the campaign's own layout has.</param>
/// <param name="optionsFor">
/// Gives the options for the extra run with which <see cref="TargetedCrash"/> times its crash.
/// </param>
internal sealed class RunDraw(long seed, int nodes, Func<Deployment, RunOptions> optionsFor)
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
        scenario = asGiven ? scenario : GroupDraw.Grouped(SizeDraw.Enlarged(scenario, ref random), nodes, ref random);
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

                // The default outlasts most losses, so with it alone nodes would seldom give up on a live neighbour.
                Attempts = scenario.Protocol.Attempts
                    ?? (scenario.Network.Radio is null && random.Next(2) == 0 ? PolicyPlanner.LeastAttempts : null),
            },
            Compromised = [],
            Expect = [],
        };
        var deployment = Deployment.Build(seeded, Clock.Virtual);
        if (!asGiven && SizeDraw.Lengthened(deployment, sensors, ref random) is var (longer, faultyFrames))
            return DrawLong(seeded with { Sensors = longer }, deployment, faultyFrames, random);
        if (deployment.Policy.Rosters is null || sensors.Table?.Repeat > 1 || asGiven || random.Next(5) == 0)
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
    /// Few long runs get attackers, because only runs without them are checked for stalls. A repeated table never does,
    /// because attackers could compare two sums of the same readings.
    /// </summary>
    private static Deployment DrawLong(Scenario scenario, Deployment brief, int faultyFrames, KeyedRandom random)
    {
        if (brief.Policy.Rosters is not null && scenario.Sensors.Table is null && random.Next(4) == 0)
            scenario = WithAttackers(scenario, brief, Fork(ref random));
        var faults = FaultsFor(brief, faultyFrames, random).DrawEnding();
        return Deployment.Build(scenario, Clock.Virtual).WithFaults([.. scenario.Faults, .. faults]);
    }

    /// <summary>
    /// Pins the limit, min_group and reach, so that the attackers' tasks cannot widen their defaults.
    /// </summary>
    private static Scenario WithAttackers(Scenario scenario, Deployment honest, KeyedRandom random)
    {
        var draw = new AttackDraw(
            scenario.Tasks,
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

    private static List<Fault> DrawFaults(Deployment deployment, KeyedRandom random) =>
        FaultsFor(deployment, deployment.Sensors.Frames, random).Draw();

    private static FaultDraw FaultsFor(Deployment deployment, int frames, KeyedRandom random)
    {
        var hopMs = FaultDraw.HopMs(deployment.Radio, deployment.Scenario.Network.Latency);
        return new FaultDraw(GroupDraw.TargetsIn(deployment), frames, hopMs, random);
    }

    private Fault[] DrawCrash(Deployment deployment, KeyedRandom random)
    {
        return TargetedCrash.Draw(Run, deployment.Layout, deployment.Policy.Timing.RetryAfter, random);

        ChaosRun Run(Action<Transmission> tap, CancellationToken cancellation) =>
            ChaosRun.Of(deployment.Scenario, () =>
                Emulator.Run(deployment, optionsFor(deployment) with { Tap = tap }, cancellation)
            );
    }

    private static KeyedRandom Fork(ref KeyedRandom random) => new((long)random.NextBits(), Purpose.Chaos);
}
