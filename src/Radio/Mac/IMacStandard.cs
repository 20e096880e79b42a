using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Mac;

/// <summary>
/// A radio standard: the size and timing of its radio frames, and its medium access control (MAC), which decides when a
/// node may send.
/// </summary>
internal interface IMacStandard
{
    /// <summary>What summaries and reports call it.</summary>
    string Name { get; }

    /// <summary>The chip whose currents apply unless the scenario names another.</summary>
    RadioChip UsualChip { get; }

    /// <summary>The most bytes that one radio frame carries for the layer above.</summary>
    int MaxPayload { get; }

    /// <summary>How many times the MAC sends a radio frame before it gives up.</summary>
    int Sendings { get; }

    /// <summary>The time from the end of a radio frame to the start of its acknowledgement.</summary>
    TimeSpan AckGap { get; }

    TimeSpan AckDuration { get; }

    /// <summary>How long after the end of its radio frame a sender stops waiting for the acknowledgement.</summary>
    TimeSpan AckWait { get; }

    ICapture Capture { get; }

    TimeSpan Airtime(int payload);

    /// <summary>
    /// The mean time for one radio frame, backoff and acknowledgement included, with no other sender on the channel.
    /// </summary>
    TimeSpan Cycle(int payload);

    MacLayer CreateMac(int node, Medium medium, KeyedRandom backoffs, IMacListener listener);
}
