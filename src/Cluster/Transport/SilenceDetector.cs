using Akka.Configuration;
using Akka.Event;
using Akka.Remote;
using Earshot.Radio.Clocks;

namespace Earshot.Cluster.Transport;

/// <summary>Counts another process's silence only while this one is awake to hear it.</summary>
internal sealed class SilenceDetector : DeadlineFailureDetector
{
    /// <summary>Akka calls this by reflection.</summary>
    public SilenceDetector(Config config, EventStream _)
        : base(config.GetTimeSpan("acceptable-heartbeat-pause"), config.GetTimeSpan("heartbeat-interval"), () =>
            (long)AwakeTime.OfProcess.Now.TotalMilliseconds
        ) { }
}
