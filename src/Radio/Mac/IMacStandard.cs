using Earshot.Codes;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Phy;

namespace Earshot.Radio.Mac;

/// <summary>A radio standard: its frames, its times and its way of getting on the air.</summary>
internal interface IMacStandard
{
    /// <summary>What summaries and reports call it.</summary>
    string Name { get; }

    /// <summary>The chip whose currents apply unless the scenario names another.</summary>
    RadioChip UsualChip { get; }

    /// <summary>The most bytes that a frame carries for the layer above.</summary>
    int MaxPayload { get; }

    /// <summary>How often the MAC sends a frame before it gives up.</summary>
    int Sendings { get; }

    /// <summary>From the end of a frame to the start of its acknowledgement.</summary>
    TimeSpan AckGap { get; }

    TimeSpan AckDuration { get; }

    /// <summary>How long after the end of its frame a sender gives up on the acknowledgement.</summary>
    TimeSpan AckWait { get; }

    ICapture Capture { get; }

    TimeSpan Airtime(int payload);

    /// <summary>The mean time that a lone sender takes for each frame, backoff and acknowledgement included.</summary>
    TimeSpan Cycle(int payload);

    MacLayer CreateMac(int node, Medium medium, KeyedRandom backoffs, IMacListener listener);
}
