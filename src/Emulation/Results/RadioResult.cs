using System.Text.Json.Serialization;

namespace Earshot.Emulation.Results;

/// <summary>What a shared channel meant for one task.</summary>
public sealed record RadioResult
{
    internal RadioResult() { }

    /// <summary>
    /// The time that the sensors take to fill a frame or, where they have no clock, the task's interval. Null with
    /// neither.
    /// </summary>
    public double? FramePeriodMs { get; internal init; }

    /// <summary>
    /// The time spent summing, divided by the time that the summed readings span. Null if there is no frame period.
    /// </summary>
    public double? RealTimeFactor { get; internal init; }

    /// <summary>Whether the factor is at most 1.</summary>
    public bool? KeepsUp => RealTimeFactor is { } factor ? factor <= 1 : null;

    /// <summary>
    /// The cost against the same sum under the plain profile. Null if nodes are compromised, or either run summed
    /// nothing on the air.
    /// </summary>
    public PrivacyPrice? Price { get; internal init; }

    /// <summary>
    /// The shortest battery life among the nodes that the task reached. Null if no frame was asked for.
    /// </summary>
    public BatteryLife? Battery { get; internal init; }
}

/// <summary>A second run of the same resolved scenario, under the plain profile.</summary>
/// <param name="UncodedAirtimeMs">Its time spent sending, over all nodes.</param>
/// <param name="UncodedEnergyMj">Its radios' energy.</param>
/// <param name="Airtime">The task's airtime divided by that of the plain run.</param>
/// <param name="Energy">The task's energy divided by that of the plain run.</param>
public sealed record PrivacyPrice(double UncodedAirtimeMs, double UncodedEnergyMj, double Airtime, double Energy);

/// <summary>How long a battery feeds a radio, if the run's summing goes on for good at the sensors' pace.</summary>
/// <param name="Node">The node's id.</param>
/// <param name="MeanMa">Its radio's mean current, in milliamperes.</param>
/// <param name="Hours">The battery's capacity divided by that current.</param>
public sealed record BatteryLife(string Node, double MeanMa, double Hours);

/// <summary>A radio's time in each state from the task's start to its end, in milliseconds.</summary>
/// <param name="Sending">Sending radio frames of any task, including acknowledgements.</param>
/// <param name="Receiving">Receiving a neighbour's radio frame, whoever it is for.</param>
/// <param name="Listening">On, and doing neither.</param>
/// <param name="Asleep">Between frames of readings, if radios sleep.</param>
/// <param name="Off">Crashed.</param>
public sealed record RadioStates(double Sending, double Receiving, double Listening, double Asleep, double Off);

public sealed partial record TaskResult
{
    /// <summary>Pace, price and battery on a shared channel. Null if links are independent.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RadioResult? Radio { get; internal init; }
}

public sealed partial record Traffic
{
    /// <summary>On a shared channel, the radio frames sent: fragments, their repeats and acknowledgements.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? RadioFrames { get; internal init; }

    /// <summary>The radio frames that were lost in a collision, counted at the node that they were meant for.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Collisions { get; internal init; }

    /// <summary>The time spent sending radio frames, in milliseconds.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? AirtimeMs { get; internal init; }

    /// <summary>The radio's energy from the task's start to its end, in millijoules, whatever it went on.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EnergyMj { get; internal init; }

    /// <summary>For one node, how long its radio spent in each state.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RadioStates? StatesMs { get; internal init; }
}
