using Earshot.Adversary;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Running;
using Earshot.Node.Setup;
using Earshot.Radio.Channels;
using Serilog;

namespace Earshot.Emulation;

/// <summary>
/// How to run a scenario, and what to be told on the way. Callbacks come one at a time, on a thread of the run's own.
/// </summary>
public sealed record RunOptions
{
    /// <summary>How time passes.</summary>
    public Clock Clock { get; init; }

    /// <summary>Gets every packet as a line of JSON.</summary>
    public Stream? Trace { get; init; }

    /// <summary>Gets the actors' log events.</summary>
    public ILogger Logger { get; init; } = Serilog.Core.Logger.None;

    /// <summary>Gets the task's name and each row of a table or of random data, as soon as it is summed.</summary>
    public Action<string, Row>? OnRow { get; init; }

    /// <summary>Gets the share of all frames that are finished.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>Behaviours of your own, by the names that the scenario's compromised nodes give.</summary>
    public IReadOnlyDictionary<string, IBehaviour> Behaviours { get; init; } = new Dictionary<string, IBehaviour>();

    /// <summary>
    /// Receives whole frames of random data, which is faster than one call of <see cref="OnRow"/> for each row. It is
    /// used only if that is set too.
    /// </summary>
    internal FrameTaker? TakeFrame { get; init; }

    internal Action<Transmission>? Tap { get; init; }

    /// <summary>What nodes that are not compromised do. An audit's control run switches a defence off here.</summary>
    internal NodeHooks HonestHooks { get; init; } = NodeHooks.Honest;

    /// <summary>Under the virtual clock, a run that takes more events than this counts as hung.</summary>
    internal long EventBudget { get; init; } = long.MaxValue;

    /// <summary>
    /// Whether a run on a shared channel is followed by one under the plain profile, for the price of privacy.
    /// </summary>
    internal bool PricesPrivacy { get; init; } = true;

    /// <summary>
    /// Traces that record the packets of the first tasks, one trace for each. One with no capacity skips its task.
    /// Unlike a tap, they do not make a cluster's workers report every packet.
    /// </summary>
    internal IReadOnlyList<ReplayTrace> Replays { get; init; } = [];

    internal bool TapsAll => Trace is not null || Tap is not null;

    internal Action<Transmission>? TapFor(Layout layout, IReadOnlyList<PlannedTask> tasks)
    {
        var tap = Trace is null ? Tap : Tap + new TraceWriter(Trace, layout, tasks).Write;
        ReplayTrace[] replays = [.. Replays];
        return replays.Length == 0 ? tap : tap + AddToReplay;

        void AddToReplay(Transmission sent)
        {
            if ((uint)sent.Packet.Task.Index < replays.Length)
                replays[sent.Packet.Task.Index].Add(sent);
        }
    }
}
