using Akka.TestKit;
using Akka.TestKit.Xunit2;

namespace Earshot.Cluster.Tests;

/// <summary>An actor system in which no timer fires unless the test moves time on.</summary>
public abstract class ManualTimeSpec() : TestKit(Settings)
{
    private const string Settings = """
        akka.loglevel = OFF
        akka.scheduler.implementation = "Akka.TestKit.TestScheduler, Akka.TestKit"
        akka.test { single-expect-default = 2m, testkit.startup-timeout = 2m }
        """;

    protected void Advance(TimeSpan time) => ((TestScheduler)Sys.Scheduler).Advance(time);
}
