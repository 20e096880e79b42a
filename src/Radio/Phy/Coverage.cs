namespace Earshot.Radio.Phy;

/// <summary>
/// Which nodes sense each sender's radio frames, and how strongly. It holds every link of the topology, and also the
/// pairs of nodes that cannot communicate but do interfere. Each sender's listeners are one slice of a shared array.
/// </summary>
/// <param name="Starts">Where each sender's slice starts. One more entry marks the end of the last slice.</param>
internal sealed record Coverage(int[] Starts, Listener[] Listeners)
{
    public int NodeCount => Starts.Length - 1;

    /// <summary>
    /// The rule for overlapping radio frames, if the layout comes from a simulator that has its own. Null to use the
    /// rule of the radio standard.
    /// </summary>
    public ICapture? Capture { get; init; }

    public ReadOnlySpan<Listener> Of(int sender) => Listeners.AsSpan(Starts[sender]..Starts[sender + 1]);
}

/// <summary>A node that senses a sender's radio frames.</summary>
/// <param name="Power">The power that arrives. Only its ratio to others at the same node counts.</param>
/// <param name="IsNeighbour">Whether it can also receive them.</param>
internal readonly record struct Listener(int Node, float Power, bool IsNeighbour);
