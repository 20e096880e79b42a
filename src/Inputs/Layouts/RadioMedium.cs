namespace Earshot.Inputs.Layouts;

/// <summary>
/// Another simulator's model of which nodes hear each other, as read from its file. A model that Earshot does not know
/// has only a name, and perhaps a range.
/// </summary>
/// <param name="Range">The distance past which nothing arrives.</param>
internal sealed record RadioMedium(string Name, double? Range)
{
    public bool IsKnown { get; init; }

    /// <summary>
    /// The share of packets that arrive, as a function of the distance in metres within the range. Null if all arrive.
    /// </summary>
    public Func<double, double>? DeliveryOver { get; init; }

    /// <summary>The links, if the medium lists them and distance plays no part.</summary>
    public IReadOnlyList<(string Sender, string Receiver, double Delivery)>? Links { get; init; }

    /// <summary>How far a sender disturbs others, if the medium says.</summary>
    public double? InterferenceRange { get; init; }

    /// <summary>The path-loss exponent, if the medium has one.</summary>
    public double? Exponent { get; init; }

    /// <summary>
    /// How many decibels stronger than the others a frame must be to survive a collision. Infinite if no frame survives
    /// one.
    /// </summary>
    public double? CaptureDecibels { get; init; }

    /// <summary>The name of a setting that the file uses but Earshot does not emulate, or null.</summary>
    public string? Unemulated { get; init; }
}
