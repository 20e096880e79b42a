using Akka.Configuration;
using Akka.Dispatch;

namespace Earshot.Radio.Runtime;

/// <summary>
/// An Akka executor with no threads: it runs an actor's mailbox at once, on the thread that put a message in it. A
/// <c>Tell</c> to an idle actor therefore returns only after the actor has handled the message.
/// <para>
/// <c>VirtualClock</c> relies on this to know that all actors are idle before it moves time on. Actors get this
/// executor by running on <see cref="ActorRuntime.InlineDispatcher"/>.
/// </para>
/// </summary>
internal sealed class InlineExecutor(string id) : ExecutorService(id)
{
    public override void Execute(IRunnable run) => run.Run();

    public override void Shutdown()
    {
        // There are no threads to stop.
    }
}

/// <summary>Akka creates this by name, from <see cref="ActorRuntime.Settings"/>.</summary>
internal sealed class InlineExecutorConfigurator(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new InlineExecutor(id);
}
