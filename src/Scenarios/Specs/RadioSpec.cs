namespace Earshot.Emulation.Scenarios;

/// <summary>A standard for the channel that the nodes share.</summary>
public enum RadioStandard
{
    /// <summary>IEEE 802.15.4 at 2.4 GHz and 250 kbit/s, without beacons.</summary>
    Ieee802154,

    /// <summary>IEEE 802.11g at 54 Mbit/s, without RTS.</summary>
    Wifi,
}

/// <summary>A radio whose currents are known.</summary>
public enum RadioChip
{
    /// <summary>Texas Instruments' 802.15.4 transceiver.</summary>
    Cc2420,

    /// <summary>Espressif's Wi-Fi chip.</summary>
    Esp8266,
}

/// <summary>One channel for all nodes, with its delay, its collisions and its cost in battery.</summary>
public sealed record RadioSpec
{
    /// <summary>The frames, rates and medium access.</summary>
    public required RadioStandard Standard { get; init; }

    /// <summary>Whose currents to take. Left out, cc2420 for ieee802154 and esp8266 for wifi.</summary>
    public RadioChip? Chip { get; init; }

    /// <summary>Your own figures, in place of the chip's.</summary>
    public CurrentsSpec? Currents { get; init; }

    /// <summary>
    /// How far a frame is sensed and disturbs others, in metres. Left out, as far as any frame arrives, or as a Cooja
    /// file says.
    /// </summary>
    [Positive]
    public double? InterferenceRange { get; init; }

    /// <summary>Each node's battery, in milliampere-hours.</summary>
    [Between(0.01, 1e9)]
    public double BatteryMah { get; init; } = 2500;

    /// <summary>Whether radios sleep between frames of readings. If not, they listen all the time.</summary>
    public bool Sleep { get; init; }

    /// <summary>How early a sleeping radio wakes, to start up and to allow for its clock's drift.</summary>
    public TimeSpan Guard { get; init; } = TimeSpan.FromMilliseconds(10);
}

/// <summary>What a radio draws. Any figure that is left out is the chip's.</summary>
public sealed record CurrentsSpec
{
    /// <summary>The supply, in volts.</summary>
    [Between(0.1, 1000)]
    public double? Volts { get; init; }

    /// <summary>While it sends, in milliamperes.</summary>
    [Between(0.01, 1e6)]
    public double? SendMa { get; init; }

    /// <summary>While it receives a frame, in milliamperes.</summary>
    [Between(0.01, 1e6)]
    public double? ReceiveMa { get; init; }

    /// <summary>While it is on and does neither, in milliamperes. Left out, as while it receives.</summary>
    [Between(0.01, 1e6)]
    public double? ListenMa { get; init; }

    /// <summary>While it sleeps, in milliamperes.</summary>
    [Between(0, 1e6)]
    public double? SleepMa { get; init; }
}
