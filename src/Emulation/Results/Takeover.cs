namespace Earshot.Emulation.Results;

/// <summary>A group's standby stopped hearing from its query node, and began to ask for the sums itself.</summary>
public sealed record Takeover
{
    internal Takeover() { }

    /// <summary>The standby's id.</summary>
    public string Node { get; internal init; } = "";

    /// <summary>The first frame that it asked for.</summary>
    public int Frame { get; internal init; }
}
