namespace Earshot.Emulation.Scenarios;

/// <summary>Something that goes wrong, from the start to the end of a run unless frames or times bound it.</summary>
public abstract record Fault
{
    private protected Fault()
    {
    }

    /// <summary>The first frame that it strikes, counted from 0. The tree has formed by then.</summary>
    [Between(0, Limits.Frames)]
    public int? Frame { get; init; }

    /// <summary>The first frame that it no longer strikes.</summary>
    [Between(0, Limits.Frames)]
    public int? UntilFrame { get; init; }

    /// <summary>When it starts, in place of frame. The tree starts to form at 0.</summary>
    public TimeSpan? At { get; init; }

    /// <summary>When it ends, in place of until_frame.</summary>
    public TimeSpan? Until { get; init; }
}

/// <summary>A fault of single packets.</summary>
public abstract record PacketFault : Fault
{
    private protected PacketFault()
    {
    }

    /// <summary>The ids of the nodes whose links it strikes. Left out, every link.</summary>
    public IReadOnlyList<string>? Nodes { get; init; }
}

/// <summary>Packets vanish.</summary>
public sealed record LossFault : PacketFault
{
    /// <summary>The share of packets that are lost.</summary>
    [Between(0, 1)]
    public required double Rate { get; init; }

    /// <summary>The mean number lost in a row on a link. With 1, losses are independent.</summary>
    [Between(1, 1e6)]
    public double Burst { get; init; } = 1;
}

/// <summary>Packets arrive twice.</summary>
public sealed record DuplicateFault : PacketFault
{
    /// <summary>The share of packets that are doubled.</summary>
    [Between(0, 1)]
    public required double Rate { get; init; }
}

/// <summary>Each packet takes a random extra time, so they overtake each other.</summary>
public sealed record DelayFault : PacketFault
{
    /// <summary>The least extra time.</summary>
    public TimeSpan Min { get; init; } = TimeSpan.Zero;

    /// <summary>The most extra time.</summary>
    public required TimeSpan Max { get; init; }
}

/// <summary>Bits flip on the air.</summary>
public sealed record DamageFault : PacketFault
{
    /// <summary>The share of packets that are damaged.</summary>
    [Between(0, 1)]
    public required double Rate { get; init; }
}

/// <summary>A node stops, and restarts with no memory if the fault ends.</summary>
public sealed record CrashFault : Fault
{
    /// <summary>The node's id.</summary>
    public required string Node { get; init; }
}

/// <summary>Some nodes are cut off from the rest.</summary>
public sealed record PartitionFault : Fault
{
    /// <summary>The ids of the nodes on one side.</summary>
    public required IReadOnlyList<string> Nodes { get; init; }

    /// <summary>Whether they still hear the rest, though the rest cannot hear them.</summary>
    public bool OneWay { get; init; }
}
