using System.CommandLine;
using Earshot.Cluster.Coordinating;
using Earshot.Cluster.Transport;
using Earshot.Emulation;

namespace Earshot.Host.Jobs;

/// <summary>Runs a scenario with this process as the coordinator.</summary>
internal static class ClusterJob
{
    /// <param name="localWorkers">Starts the workers, if nobody else does.</param>
    public static int Run(
        RunJob job,
        ParseResult parsed,
        int workers,
        PeerOptions peer,
        LocalWorkers? localWorkers = null
    )
    {
        Coordinator? coordinator = null;
        try
        {
            return job.Run(parsed, "coordinator", Clock.Real, (deployment, options, cancellation) =>
            {
                coordinator = new Coordinator(deployment, workers, peer with { Logger = options.Logger });
                localWorkers?.Start(workers, coordinator.Address, options.Logger);
                return coordinator.Run(options, cancellation);
            });
        }
        catch (TimeoutException error) when (coordinator is not null)
        {
            throw new TimeoutException(
                error.Message
                    + (
                        localWorkers is null
                            ? $" Start each with earshot worker "
                                + $"--join {coordinator.Address}{(peer.Tls is null ? "" : " --tls DIR")}, "
                                + $"or allow longer with --wait."
                            : " Use fewer processes, or see what they do with --log debug."
                    )
            );
        }
        finally
        {
            // The workers are released only after the files are written, because Docker Compose stops every container
            // as soon as one exits.
            coordinator?.Dispose();
        }
    }
}
