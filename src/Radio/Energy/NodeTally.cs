namespace Earshot.Radio.Energy;

/// <summary>Counts the radio frames of one task at one node, acknowledgements included.</summary>
internal sealed record NodeTally
{
    public long Frames { get; set; }

    public TimeSpan Airtime { get; set; }

    /// <summary>Radio frames addressed to this node that were lost in a collision.</summary>
    public long Collisions { get; set; }
}
