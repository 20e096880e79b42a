using Earshot.Adversary;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Runtime;

namespace Earshot.Emulation;

/// <summary>Runs scenarios. Any number can run at once in one process.</summary>
public static class Emulator
{
    /// <summary>
    /// Builds the network, runs its tasks and grades every frame. If cancelled, it gives the frames finished so far.
    /// </summary>
    /// <exception cref="InputException">The scenario or one of its files cannot be used.</exception>
    public static RunResult Run(Scenario scenario, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        options ??= new RunOptions();
        ActorRuntime.WarmUp();
        return Run(Deployment.Build(scenario, options.Clock), options, cancellation);
    }

    internal static RunResult Run(Deployment deployment, RunOptions options, CancellationToken cancellation) =>
        Run(deployment, coalition => LocalNodeHost.ForAllNodes(deployment, coalition, options), options, cancellation);

    internal static RunResult Run(
        Deployment deployment,
        Func<Coalition?, INodeHost> startNodes,
        RunOptions options,
        CancellationToken cancellation
    )
    {
        var compromise =
            deployment.Compromised.Count > 0 ? NetworkRun.CompromiseOf(deployment, options.Behaviours) : null;
        using var host = startNodes(compromise?.Coalition);
        using var checker = new CheckerThread();
        var run = new NetworkRun(deployment, compromise, host, checker.Post, options, cancellation);
        run.Controller.Start();
        host.Local.Clock.Run(() => run.Controller.Finished, cancellation);
        host.Silence();
        checker.Finish();
        return WithPrivacyPrice(run.Finish(), options, cancellation);
    }

    private static RunResult WithPrivacyPrice(RunResult result, RunOptions options, CancellationToken cancellation)
    {
        if (
            !options.PricesPrivacy
            || result.Deployment is not { Radio: not null, Compromised: [] }
            || cancellation.IsCancellationRequested
        )
        {
            return result;
        }

        var bounded = new RunOptions { PricesPrivacy = false, EventBudget = options.EventBudget };
        var plain = Run(PlainBaseline.Of(result.Deployment), bounded, cancellation);
        return cancellation.IsCancellationRequested
            ? result
            : result with
            {
                Tasks = [.. result.Tasks.Zip(plain.Tasks, PlainBaseline.WithPrivacyPrice)],
            };
    }
}
