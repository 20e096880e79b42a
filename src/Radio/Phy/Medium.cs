using Earshot.Codes;
using Earshot.Radio.Channels;
using Earshot.Radio.Clocks;

namespace Earshot.Radio.Phy;

/// <summary>
/// The air that all nodes share. It tells the <see cref="Transceiver"/> of every node in range when a radio frame
/// starts and ends, with no propagation delay. When the radio frame ends, it decides whether the addressee received it,
/// from the link's delivery rate and the interference at that node.
/// </summary>
internal sealed class Medium : IRecipient
{
    private readonly Topology topology;
    private readonly Coverage coverage;
    private readonly IMediumObserver observer;
    private readonly Transceiver[] radios;
    private readonly OnAir[] onAir;

    /// <param name="capture">The modulation's rule for overlaps, used unless the coverage has its own.</param>
    public Medium(
        long seed,
        Topology topology,
        Coverage coverage,
        ICapture capture,
        IClock clock,
        IMediumObserver observer
    )
    {
        (this.topology, this.coverage, this.observer, Clock) = (topology, coverage, observer, clock);
        (radios, onAir) = (new Transceiver[topology.NodeCount], new OnAir[topology.NodeCount]);
        for (var node = 0; node < radios.Length; node++)
        {
            radios[node] = new(node, coverage.Capture ?? capture, new KeyedRandom(seed, Purpose.Reception, node));
            onAir[node] = new OnAir();
        }
    }

    public IClock Clock { get; }

    public Transceiver this[int node] => radios[node];

    public void Send(in RadioFrame radioFrame)
    {
        var (now, sending) = (Clock.Now, onAir[radioFrame.From]);
        (sending.RadioFrame, sending.Ends) = (radioFrame, now + radioFrame.Duration);
        radios[radioFrame.From].StartSending(now);
        foreach (ref readonly var listener in coverage.Of(radioFrame.From))
            radios[listener.Node].OnFrameStart(radioFrame, listener, now);
        Clock.Deliver(this, sending, radioFrame.Duration);
    }

    /// <summary>
    /// Switches a node's radio on or off. A radio frame that it is sending is cut short, and does not arrive.
    /// </summary>
    public void Switch(int node, bool on)
    {
        if (onAir[node].Ends is not null)
            End(onAir[node], whole: false);
        radios[node].Switch(on, Clock.Now);
    }

    void IRecipient.Receive(object message)
    {
        var sending = (OnAir)message;
        if (sending.Ends == Clock.Now)
            End(sending, whole: true);
    }

    private void End(OnAir sending, bool whole)
    {
        var (radioFrame, now, survival) = (sending.RadioFrame, Clock.Now, 0.0);
        var (started, receiver) = (sending.Ends!.Value - radioFrame.Duration, radios[radioFrame.To]);
        sending.Ends = null;
        radios[radioFrame.From].StopSending(radioFrame, now);
        foreach (ref readonly var listener in coverage.Of(radioFrame.From))
        {
            var there = radios[listener.Node].OnFrameEnd(radioFrame, listener, now);
            if (listener.Node == radioFrame.To)
                survival = there;
        }

        var crossed =
            whole && receiver.IsOnSince(started) && receiver.Draw(topology.DeliveryOf(radioFrame.From, radioFrame.To));
        var arrived = crossed && receiver.Draw(survival);
        observer.OnFrame(radioFrame, now - started, collided: crossed && !arrived);
        if (arrived)
            receiver.Mac.OnReceived(radioFrame);
        if (whole)
            radios[radioFrame.From].Mac.OnSent(radioFrame);
    }

    private sealed class OnAir
    {
        public RadioFrame RadioFrame { get; set; }

        public TimeSpan? Ends { get; set; }
    }
}
