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

    // The sensitivity required at 54 Mbit/s, -65 dBm, over thermal noise of -101 dBm, less the 10 dB of noise figure
    // and 5 dB of margin that it allows for.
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

    // Preamble and header, symbols of 4 µs that also hold 22 bits of service and tail, and the signal extension.
    private static TimeSpan OnAir(int bytes, int bitsPerSymbol) =>
        TimeSpan.FromMicroseconds(20 + (4L * ((22 + (8 * bytes) + bitsPerSymbol - 1) / bitsPerSymbol)) + 6);

    /// <summary>
    /// Counts slots down while the channel is clear. A data frame holds off all who sense it until its acknowledgement
    /// is over, which stands for both the NAV and the EIFS.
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
                // A frame that starts later than this is sensed too late, and the two collide.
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
