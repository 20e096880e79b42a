using Akka.Configuration;
using Akka.Event;
using Akka.Remote;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Transport;

/// <summary>
/// A failure detector whose clock stops while this process is suspended. Otherwise a process that was resumed would
/// find that all the others had missed their heartbeats.
/// </summary>
internal sealed class SilenceDetector : DeadlineFailureDetector
{
    /// <summary>Akka calls this by reflection.</summary>
    public SilenceDetector(Config config, EventStream _)
        : base(config.GetTimeSpan("acceptable-heartbeat-pause"), config.GetTimeSpan("heartbeat-interval"), () =>
            (long)AwakeTime.OfProcess.Now.TotalMilliseconds
        )
    { }
}
