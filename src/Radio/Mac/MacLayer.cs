using Earshot.Radio.Clocks;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Mac;

internal enum MacOutcome
{
    Acknowledged,
    Unacknowledged,
    ChannelBusy,
}

/// <summary>The layer above one node's MAC.</summary>
internal interface IMacListener
{
    /// <summary>The MAC has finished with its radio frame, and is ready for the next.</summary>
    void OnConfirm(MacOutcome outcome);

    /// <summary>A radio frame has arrived. It may be a repeat, if the acknowledgement of the first was lost.</summary>
    void OnIndication(object payload);
}

/// <summary>
/// One node's medium access control (MAC), as far as it is the same in all standards. It sends one radio frame at a
/// time for the <c>LinkLayer</c>, repeats it until it is acknowledged or the attempts run out, and acknowledges
/// the radio frames that it receives. A subclass decides when the node may send.
/// </summary>
internal abstract class MacLayer : IPhyListener
{
    private readonly int node;
    private readonly Medium medium;
    private readonly IMacStandard standard;
    private readonly IMacListener listener;
    private readonly Alarm ackDue;
    private readonly Alarm ackOverdue;
    private RadioFrame data;
    private RadioFrame ack;

    protected MacLayer(int node, Medium medium, IMacStandard standard, IMacListener listener)
    {
        (this.node, this.medium, this.standard, this.listener) = (node, medium, standard, listener);
        (ackDue, ackOverdue) = (new(medium.Clock, () => medium.Send(ack)), new(medium.Clock, OnAckOverdue));
        Radio = medium[node];
        Radio.Mac = this;
    }

    protected Transceiver Radio { get; }

    protected TimeSpan Now => medium.Clock.Now;

    /// <summary>The size of the payload that is being sent.</summary>
    protected int Bytes { get; private set; }

    /// <summary>How many times the current radio frame has been sent without an acknowledgement.</summary>
    protected int Failures { get; private set; }

    public void Send(int to, int bytes, object payload)
    {
        (data, Bytes, Failures) = (new RadioFrame(node, to, standard.Airtime(bytes), payload), bytes, 0);
        Contend();
    }

    /// <summary>Forgets everything, as when the node crashes. Nothing is confirmed.</summary>
    public virtual void Reset()
    {
        ackDue.Cancel();
        ackOverdue.Cancel();
    }

    public virtual void OnCarrier(bool busy) { }

    void IPhyListener.OnSent(in RadioFrame frame)
    {
        if (!frame.IsAck)
            ackOverdue.Set(standard.AckWait);
        else if (Radio is { Watches: true, IsBusy: false })
            OnCarrier(busy: false);
    }

    void IPhyListener.OnReceived(in RadioFrame frame)
    {
        if (!frame.IsAck)
        {
            ack = new RadioFrame(node, frame.From, standard.AckDuration, frame.Payload, IsAck: true);
            Radio.TurnRound(Now);
            if (Radio.Watches)
                OnCarrier(busy: true);
            ackDue.Set(standard.AckGap);
            listener.OnIndication(frame.Payload);
        }
        else if (ackOverdue.Due is not null)
        {
            ackOverdue.Cancel();
            OnAcknowledged();
            Confirm(MacOutcome.Acknowledged);
        }
    }

    /// <summary>Waits for the channel, and ends in <see cref="Transmit"/> or <see cref="Confirm"/>.</summary>
    protected abstract void Contend();

    protected virtual void OnAcknowledged() { }

    protected void Transmit(TimeSpan reserves = default) => medium.Send(data with { Reserves = reserves });

    protected void Confirm(MacOutcome outcome) => listener.OnConfirm(outcome);

    private void OnAckOverdue()
    {
        if (++Failures < standard.Sendings)
            Contend();
        else
            Confirm(MacOutcome.Unacknowledged);
    }
}
