using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>Something that goes wrong, from the start to the end of a run unless frames or times bound it.</summary>
[Kinds(
    typeof(LossFault),
    typeof(DuplicateFault),
    typeof(DelayFault),
    typeof(DamageFault),
    typeof(CrashFault),
    typeof(PartitionFault)
)]
public abstract record Fault
{
    private protected Fault() { }

    /// <summary>The first frame that it strikes, counted from 0. The tree has formed by then.</summary>
    [Between(0, Limits.Frames)]
    public int? Frame { get; init; }

    /// <summary>The first frame that it no longer strikes.</summary>
    [Between(0, Limits.Frames)]
    public int? UntilFrame { get; init; }

    /// <summary>When it starts, in place of frame. The tree starts to form at 0.</summary>
    public TimeSpan? At { get; init; }

    /// <summary>When it ends, in place of until_frame.</summary>
    public TimeSpan? Until { get; init; }

    /// <summary>
    /// The ids of the nodes that the fault names, each with the key that it stands under. Null if the fault applies to
    /// all nodes.
    /// </summary>
    internal abstract IEnumerable<(string Key, string Id)>? Targets { get; }

    /// <summary>Whether its targets are down while it lasts.</summary>
    internal virtual bool StopsTargets => false;

    /// <summary>The most that it holds a packet up, which timeouts must allow for.</summary>
    internal virtual TimeSpan LongestDelay => TimeSpan.Zero;

    /// <summary>
    /// The chance that one more try of a call gets its answer while the fault lasts, after many tries have failed.
    /// The number of attempts must allow for it.
    /// </summary>
    internal virtual double RoundTripChance => 1;

    /// <summary>What is wrong with its own keys, if anything.</summary>
    internal virtual Flaw? Flaw => null;

    /// <summary>The symbol that the report's map puts on its targets, if any.</summary>
    internal virtual string? MapMark => null;

    private protected static Flaw NoNodes { get; } =
        new("nodes", path => $"{path} lists no nodes, so it would strike nothing.", "List at least one id.");

    /// <summary>Describes the fault in words, for a report.</summary>
    /// <param name="names">Formats a list of node ids.</param>
    internal abstract string Describe(Func<IEnumerable<string>, string> names);

    /// <summary>Whether it acts on a link, given which of the two ends are its targets.</summary>
    internal virtual bool Strikes(bool fromTarget, bool toTarget) => false;

    internal virtual void Strike(ref Delivery packet) { }

    private protected static IEnumerable<(string Key, string Id)> Listed(IReadOnlyList<string> nodes) =>
        nodes.Select((id, i) => ($"nodes.{i}", id));
}

/// <summary>A fault of single packets.</summary>
public abstract record PacketFault : Fault
{
    private protected PacketFault() { }

    /// <summary>The ids of the nodes whose links it strikes. Left out, every link.</summary>
    public IReadOnlyList<string>? Nodes { get; init; }

    internal override IEnumerable<(string Key, string Id)>? Targets => Nodes is null ? null : Listed(Nodes);

    internal override Flaw? Flaw => Nodes is [] ? NoNodes : null;

    internal override bool Strikes(bool fromTarget, bool toTarget) => fromTarget || toTarget;

    private protected string OnLinksOf(Func<IEnumerable<string>, string> names) =>
        Nodes is null ? "" : $" on the links of {names(Nodes)}";
}

/// <summary>A mistake in one of a fault's keys.</summary>
/// <param name="Cause">Makes the error message from the fault's path, such as faults.0.</param>
internal sealed record Flaw(string Key, Func<string, string> Cause, string Remedy);
