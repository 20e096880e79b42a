using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Clocks;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Mac;

/// <summary>
/// IEEE 802.11g at 54 Mbit/s, with the short slot, no 802.11b stations and no RTS. The constants are from
/// IEEE 802.11-2016, clauses 10, 17 and 18.
/// </summary>
internal sealed class Ieee80211g : IMacStandard
{
    private const int OverheadBytes = 36; // header, LLC/SNAP and checksum
    private const int AckBytes = 14;
    private const int DataBitsPerSymbol = 216; // 54 Mbit/s
    private const int AckBitsPerSymbol = 96; // 24 Mbit/s
    private const int FirstWindow = 15; // aCWmin
    private const int LastWindow = 1023; // aCWmax

    // How much stronger than the interference a radio frame must be to survive. The standard requires a sensitivity of
    // -65 dBm at 54 Mbit/s, which is 36 dB above the thermal noise of -101 dBm. Of that, it allows 10 dB for the
    // receiver's noise figure and 5 dB as a margin.
    private const double CaptureDecibels = 21;

    private static readonly TimeSpan Slot = TimeSpan.FromMicroseconds(9); // aSlotTime
    private static readonly TimeSpan Sifs = TimeSpan.FromMicroseconds(10); // aSIFSTime
    private static readonly TimeSpan Difs = Sifs + (2 * Slot);
    private static readonly TimeSpan Detection = TimeSpan.FromMicroseconds(4); // aCCATime

    public string Name => "Wi-Fi";

    public RadioChip UsualChip => RadioChip.Esp8266;

    public int MaxPayload => 1500;

    public int Sendings => 7; // dot11ShortRetryLimit

    public TimeSpan AckGap => Sifs;

    public TimeSpan AckDuration { get; } = OnAir(AckBytes, AckBitsPerSymbol);

    public TimeSpan AckWait => AckGap + AckDuration + Slot;

    public ICapture Capture { get; } = new ThresholdCapture(CaptureDecibels);

    public TimeSpan Airtime(int payload) => OnAir(OverheadBytes + payload, DataBitsPerSymbol);

    public TimeSpan Cycle(int payload) => Difs + (FirstWindow / 2.0 * Slot) + Airtime(payload) + AckGap + AckDuration;

    public MacLayer CreateMac(int node, Medium medium, KeyedRandom backoffs, IMacListener listener) =>
        new Dcf(node, medium, this, backoffs, listener);

    // The preamble and header take 20 µs. Then come symbols of 4 µs each, which hold the data and 22 service and tail
    // bits, and a signal extension of 6 µs.
    private static TimeSpan OnAir(int bytes, int bitsPerSymbol) =>
        TimeSpan.FromMicroseconds(20 + (4L * ((22 + (8 * bytes) + bitsPerSymbol - 1) / bitsPerSymbol)) + 6);

    /// <summary>
    /// The distributed coordination function (DCF), which is Wi-Fi's MAC. It counts down a random number of slots while
    /// the channel is clear, and then sends. Every node that senses a radio frame of data stays quiet until its
    /// acknowledgement is over. That one rule stands in for both the network allocation vector (NAV) and the extended
    /// interframe space (EIFS).
    /// </summary>
    private sealed class Dcf : MacLayer
    {
        private readonly Alarm countedDown;
        private readonly TimeSpan reservation;
        private KeyedRandom random;
        private TimeSpan countingFrom;
        private long slots;

        public Dcf(int node, Medium medium, Ieee80211g standard, KeyedRandom random, IMacListener listener)
            : base(node, medium, standard, listener)
        {
            (this.random, reservation) = (random, standard.AckGap + standard.AckDuration);
            countedDown = new(medium.Clock, OnCountedDown);
        }

        public override void Reset()
        {
            base.Reset();
            countedDown.Cancel();
            Radio.Watches = false;
        }

        public override void OnCarrier(bool busy)
        {
            if (!busy)
            {
                countingFrom = Radio.ClearFrom + Difs > Now ? Radio.ClearFrom + Difs : Now;
                countedDown.Set(countingFrom - Now + new TimeSpan(slots * Slot.Ticks));
            }
            else if (countedDown.Due - Now >= Detection)
            {
                // The countdown pauses only if there is time to detect the other radio frame. If that starts just
                // before the countdown ends, this node sends anyway and the two collide.
                countedDown.Cancel();
                slots -= Math.Max(0, (Now - countingFrom).Ticks / Slot.Ticks);
            }
        }

        protected override void Contend()
        {
            slots = random.Next(Math.Min((FirstWindow + 1) << Failures, LastWindow + 1));
            Radio.Watches = true;
            if (!Radio.IsBusy)
                OnCarrier(busy: false);
        }

        private void OnCountedDown()
        {
            Radio.Watches = false;
            Transmit(reservation);
        }
    }
}
