using Earshot.Codes;

namespace Earshot.Radio.Phy;

/// <summary>
/// One node's radio, which cannot send and receive at once. It locks on to the first radio frame that reaches it from a
/// neighbour, and treats every other radio frame on the air as interference.
/// </summary>
internal sealed class Transceiver(int address, ICapture capture, KeyedRandom luck)
{
    private readonly TimeSpan[] spent = new TimeSpan[(int)State.Off + 1];
    private KeyedRandom luck = luck;
    private State state;
    private TimeSpan stateSince;
    private TimeSpan onSince;
    private int radioFramesSensed;
    private double powerSensed;
    private Reception reception;

    private enum State
    {
        Listening,
        Receiving,
        TurningRound,
        Sending,
        Off,
    }

    public IPhyListener Mac { get; set; } = null!;

    /// <summary>Whether the MAC wants to hear of each change in the carrier.</summary>
    public bool Watches { get; set; }

    /// <summary>Whether the radio senses a radio frame, or is itself sending, about to send or switched off.</summary>
    public bool IsBusy => radioFramesSensed > 0 || state >= State.TurningRound;

    /// <summary>
    /// When the channel became or becomes clear: the end of the last radio frame that was sensed or sent, plus the time
    /// that it reserved.
    /// </summary>
    public TimeSpan ClearFrom { get; private set; }

    public RadioTimes TimesUpTo(TimeSpan now)
    {
        return new(In(State.Sending), In(State.Receiving), In(State.Listening) + In(State.TurningRound), In(State.Off));

        TimeSpan In(State one) => spent[(int)one] + (one == state ? now - stateSince : TimeSpan.Zero);
    }

    /// <summary>
    /// Starts to switch from receiving to sending. The radio receives nothing until its next radio frame has been sent.
    /// </summary>
    public void TurnRound(TimeSpan now) => Enter(State.TurningRound, now);

    public void StartSending(TimeSpan now) => Enter(State.Sending, now);

    public void StopSending(in RadioFrame radioFrame, TimeSpan now)
    {
        Enter(State.Listening, now);
        Reserve(now + radioFrame.Reserves);
    }

    public void Switch(bool on, TimeSpan now) => Enter(on ? State.Listening : State.Off, now);

    public void OnFrameStart(in RadioFrame radioFrame, in Listener link, TimeSpan now)
    {
        var wasBusy = IsBusy;
        if (state == State.Receiving)
            SufferInterference(now);
        radioFramesSensed++;
        powerSensed += link.Power;

        // If radio frames start at the same instant, the radio locks on to the strongest, whichever event came first.
        var isStronger = state == State.Receiving && stateSince == now && link.Power > reception.Power;
        if (link.IsNeighbour && (state == State.Listening || isStronger))
        {
            Enter(State.Receiving, now);
            reception = new(radioFrame.From, radioFrame.To == address, link.Power, Since: now, Survival: 1);
        }

        if (Watches && !wasBusy)
            Mac.OnCarrier(busy: true);
    }

    /// <summary>
    /// Handles the end of a radio frame. Returns the chance that it survived the interference at this node, or 0 if the
    /// radio was not receiving it.
    /// </summary>
    public double OnFrameEnd(in RadioFrame radioFrame, in Listener link, TimeSpan now)
    {
        var survival = 0.0;
        if (state == State.Receiving)
        {
            SufferInterference(now);
            if (reception.From == radioFrame.From)
            {
                survival = reception.Survival;
                Enter(State.Listening, now);
            }
        }

        // The power is reset to exactly zero when the air is clear, so that rounding errors do not build up.
        powerSensed = --radioFramesSensed == 0 ? 0 : powerSensed - link.Power;
        Reserve(now + radioFrame.Reserves);
        if (Watches && !IsBusy)
            Mac.OnCarrier(busy: false);
        return survival;
    }

    public bool IsOnSince(TimeSpan time) => state != State.Off && onSince <= time;

    public bool Draw(double chance) => chance >= 1 || (chance > 0 && luck.NextDouble() < chance);

    private void Reserve(TimeSpan until) => ClearFrom = until > ClearFrom ? until : ClearFrom;

    /// <summary>
    /// Lowers the current radio frame's chance of survival for the time since the interference last changed.
    /// </summary>
    private void SufferInterference(TimeSpan now)
    {
        if (reception.IsForThisNode && radioFramesSensed > 1 && now > reception.Since)
        {
            var others = Math.Max(powerSensed - reception.Power, reception.Power * 1e-12);
            reception.Survival *= capture.Survival(reception.Power / others, now - reception.Since);
        }

        reception.Since = now;
    }

    private void Enter(State next, TimeSpan now)
    {
        if (state == State.Off)
            onSince = now;
        spent[(int)state] += now - stateSince;
        (state, stateSince) = (next, now);
    }

    private record struct Reception(int From, bool IsForThisNode, double Power, TimeSpan Since, double Survival);
}
