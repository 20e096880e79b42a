using Akka.Actor;
using Akka.Configuration;

namespace Earshot.Radio.Runtime;

/// <summary>
/// Wraps an Akka actor system, and starts actors in it so that they exist when the call returns. <see cref="Region"/>
/// uses it to start and stop the actors of a run. Runs in one process normally use the one <see cref="Shared"/> system,
/// each under a parent actor of its own.
/// <para>
/// Akka lets only an actor create its own children. So <see cref="StartParent"/> makes a parent that runs any work that
/// it is sent, and <see cref="Inside"/> sends it the work and waits. A parent also restarts a node that a crash fault
/// has killed.
/// </para>
/// <para>
/// <see cref="Settings"/> defines one dispatcher for each clock: <see cref="InlineDispatcher"/> for the virtual clock,
/// and <see cref="ThreadedDispatcher"/> for the real one.
/// </para>
/// </summary>
internal sealed class ActorRuntime(ActorSystem system)
{
    public const string InlineDispatcher = "earshot-inline";

    /// <summary>
    /// The dispatcher that runs actors on dedicated threads. On the shared thread pool, a busy network would starve
    /// timers and a cluster's heartbeats.
    /// </summary>
    public const string ThreadedDispatcher = "earshot-threaded";

    public static readonly string Settings = $$"""
        akka {
          loggers = ["Akka.Logger.Serilog.SerilogLogger, Akka.Logger.Serilog"]
          loglevel = WARNING
          stdout-loglevel = OFF
          logger-startup-timeout = 60s
          log-dead-letters = off
          log-dead-letters-during-shutdown = off
          coordinated-shutdown.run-by-clr-shutdown-hook = off
        }
        {{InlineDispatcher}} {
          type = Dispatcher
          executor = "{{typeof(InlineExecutorConfigurator).AssemblyQualifiedName}}"
          mailbox-type = "{{typeof(InlineMailbox).AssemblyQualifiedName}}"
          throughput = 2147483647
        }
        {{ThreadedDispatcher}} {
          type = Dispatcher
          executor = fork-join-executor
          fork-join-executor { parallelism-min = 2, parallelism-factor = 1, parallelism-max = 64 }
        }
        """;

    // Starting a system takes longer than most runs, so all runs in a process share one.
    private static readonly Lazy<Task<ActorRuntime>> Local = new(() =>
        Task.Run(() => new ActorRuntime(ActorSystem.Create("earshot", ConfigurationFactory.ParseString(Settings))))
    );

    private readonly IActorRef runs = system.ActorOf(
        Props.CreateBy(new Producer<Parent>(() => new Parent(_ => { }))),
        "runs"
    );

    public static ActorRuntime Shared => Local.Value.Result;

    public ActorSystem System => system;

    /// <summary>Starts the shared system in the background, while the scenario's files are read.</summary>
    public static void WarmUp() => _ = Local.Value;

    public static Props PropsOf<T>(Func<T> create, string dispatcher)
        where T : ActorBase => Props.CreateBy(new Producer<T>(create)).WithDispatcher(dispatcher);

    /// <summary>Runs code inside a <see cref="Parent"/>, where it can start children, and waits for it.</summary>
    public static T Inside<T>(IActorRef parent, Func<IActorContext, T> work)
    {
        var done = new TaskCompletionSource<T>();
        parent.Tell(new WorkItem(context => done.SetResult(work(context)), done.SetException), ActorRefs.NoSender);
        return done.Task.GetAwaiter().GetResult();
    }

    /// <summary>
    /// A parent for one run's actors. It is not a top-level actor, because those start on
    /// another thread at some later time, which a virtual clock could not wait for.
    /// </summary>
    public IActorRef StartParent(string dispatcher, Action<Exception> onChildFailure, IActorRef? under = null) =>
        Inside(under ?? runs, context => context.ActorOf(PropsOf(() => new Parent(onChildFailure), dispatcher)));

    /// <summary>Stops a run's actors in the background.</summary>
    public void Stop(IActorRef parent) =>
        runs.Tell(new WorkItem(context => context.Stop(parent), _ => { }), ActorRefs.NoSender);

    private sealed record WorkItem(Action<IActorContext> Work, Action<Exception> OnFailure);

    /// <summary>
    /// Restarts a child that was killed, as a crashed node reboots. Any other failure is a bug, and is passed on.
    /// </summary>
    private sealed class Parent(Action<Exception> onChildFailure) : UntypedActor
    {
        protected override SupervisorStrategy SupervisorStrategy() =>
            new OneForOneStrategy(-1, -1, Decider.From(Decide), loggingEnabled: false);

        protected override void OnReceive(object message)
        {
            var item = (WorkItem)message;
            try
            {
                item.Work(Context);
            }
            catch (Exception error)
            {
                item.OnFailure(error);
            }
        }

        private Directive Decide(Exception error)
        {
            if (error is ActorKilledException)
                return Directive.Restart;
            onChildFailure(error);
            return Directive.Stop;
        }
    }

    private sealed class Producer<T>(Func<T> create) : IIndirectActorProducer
        where T : ActorBase
    {
        public Type ActorType => typeof(T);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor)
        {
            // Nothing is pooled.
        }
    }
}
