using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Clocks;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Mac;

/// <summary>
/// IEEE 802.15.4-2006 at 2.4 GHz, without beacons and with short addresses in one PAN. Each constant has the
/// standard's name beside it.
/// </summary>
internal sealed class Ieee802154 : IMacStandard
{
    private const int PhyHeaderBytes = 6; // preamble, delimiter and length
    private const int MacOverheadBytes = 11; // header and checksum
    private const int AckBytes = 5;
    private const int LongestRadioFrame = 127; // aMaxPHYPacketSize
    private const int LongestShortRadioFrame = 18; // aMaxSIFSFrameSize
    private const int FirstExponent = 3; // macMinBE
    private const int LastExponent = 5; // macMaxBE
    private const int MostBackoffs = 4; // macMaxCSMABackoffs

    private static readonly TimeSpan BackoffUnit = Symbols(20); // aUnitBackoffPeriod
    private static readonly TimeSpan Assessment = Symbols(8); // the CCA detection time
    private static readonly TimeSpan Turnaround = Symbols(12); // aTurnaroundTime

    public string Name => "802.15.4";

    public RadioChip UsualChip => RadioChip.Cc2420;

    public int MaxPayload => LongestRadioFrame - MacOverheadBytes;

    public int Sendings => 4; // macMaxFrameRetries + 1

    public TimeSpan AckGap => Turnaround;

    public TimeSpan AckDuration { get; } = OnAir(AckBytes);

    public TimeSpan AckWait { get; } = Symbols(54); // macAckWaitDuration

    public ICapture Capture { get; } = new OqpskCapture();

    public TimeSpan Airtime(int payload) => OnAir(MacOverheadBytes + payload);

    public TimeSpan Cycle(int payload) =>
        (((1 << FirstExponent) - 1) / 2.0 * BackoffUnit)
        + Assessment
        + Turnaround
        + Airtime(payload)
        + AckGap
        + AckDuration
        + SpaceAfter(payload);

    public MacLayer CreateMac(int node, Medium medium, KeyedRandom backoffs, IMacListener listener) =>
        new UnslottedCsma(node, medium, this, backoffs, listener);

    // At 250 kbit/s a symbol carries half a byte.
    private static TimeSpan Symbols(long count) => TimeSpan.FromMicroseconds(16 * count);

    private static TimeSpan OnAir(int bytes) => Symbols(2 * (PhyHeaderBytes + bytes));

    // The gap after a radio frame: macMinLIFSPeriod after a long one, and macMinSIFSPeriod after a short one.
    private static TimeSpan SpaceAfter(int payload) =>
        Symbols(MacOverheadBytes + payload > LongestShortRadioFrame ? 40 : 12);

    /// <summary>
    /// Unslotted CSMA-CA. It waits for a random time without sensing the channel, and then checks the channel once. If
    /// that is busy, it backs off again, up to a limit.
    /// </summary>
    private sealed class UnslottedCsma : MacLayer
    {
        private readonly Alarm assessed;
        private readonly Alarm turnedRound;
        private KeyedRandom random;
        private TimeSpan spacedUntil;
        private int backoffs;

        public UnslottedCsma(int node, Medium medium, Ieee802154 standard, KeyedRandom random, IMacListener listener)
            : base(node, medium, standard, listener)
        {
            this.random = random;
            (assessed, turnedRound) = (new(medium.Clock, OnAssessed), new(medium.Clock, () => Transmit()));
        }

        public override void Reset()
        {
            base.Reset();
            assessed.Cancel();
            turnedRound.Cancel();
        }

        protected override void Contend()
        {
            backoffs = 0;
            BackOff(spacedUntil > Now ? spacedUntil - Now : TimeSpan.Zero);
        }

        protected override void OnAcknowledged() => spacedUntil = Now + SpaceAfter(Bytes);

        private void BackOff(TimeSpan after)
        {
            var units = random.Next(1 << Math.Min(FirstExponent + backoffs, LastExponent));
            assessed.Set(after + new TimeSpan(units * BackoffUnit.Ticks) + Assessment);
        }

        private void OnAssessed()
        {
            if (!Radio.IsBusy && Radio.ClearFrom <= Now - Assessment)
            {
                Radio.TurnRound(Now);
                turnedRound.Set(Turnaround);
            }
            else if (++backoffs <= MostBackoffs)
            {
                BackOff(TimeSpan.Zero);
            }
            else
            {
                Confirm(MacOutcome.ChannelBusy);
            }
        }
    }
}
