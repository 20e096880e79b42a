using System.Text.Json.Serialization;

namespace Earshot.Emulation.Results;

/// <summary>
/// What came of a task with groups, over all of them. The groups' results are combined outside the sensor network.
/// </summary>
public sealed class TownResult
{
    internal TownResult() { }

    /// <summary>The name of the task with groups.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>How many groups it has. Each is among the run's tasks, with this name in its group_of.</summary>
    public int Groups { get; internal init; }

    /// <summary>How many nodes are in a group.</summary>
    public int Placed { get; internal init; }

    /// <summary>The nodes that are in no group, by id, each with the reason.</summary>
    public IReadOnlyDictionary<string, string> Unplaced { get; internal init; } = new Dictionary<string, string>();

    /// <summary>How many frames every group finished.</summary>
    public int Frames => NodesByFrame.Count;

    /// <summary>How many frames decoded in every group and hold every node of the layout.</summary>
    public int CompleteFrames => Unplaced.Count == 0 ? FramesWithAllPlaced : 0;

    /// <summary>How many frames decoded in every group and hold every node that is in a group.</summary>
    public int FramesWithAllPlaced { get; internal init; }

    /// <summary>
    /// The mean share of the layout's nodes that are in a frame's sums. Null if no frame was finished.
    /// </summary>
    public double? Coverage { get; internal init; }

    /// <summary>How many times a standby took over, in all groups.</summary>
    public int Takeovers { get; internal init; }

    /// <summary>The greatest reading age of any group, in milliseconds. Null if no group's is known.</summary>
    public double? ReadingAgeMs { get; internal init; }

    /// <summary>For each frame, how many nodes are in the sums that their query nodes could use.</summary>
    [JsonIgnore]
    public IReadOnlyList<int> NodesByFrame { get; internal init; } = [];

    /// <summary>For a table, a row per time over all groups that have a value in it.</summary>
    [JsonIgnore]
    public IReadOnlyList<Row> Rows { get; internal init; } = [];

    /// <summary>
    /// The groups, from the one that got the least of its members' readings right to the one that got the most.
    /// </summary>
    internal IReadOnlyList<GroupScore> WorstFirst { get; init; } = [];
}

/// <param name="Task">The group's index among the run's tasks.</param>
/// <param name="Coverage">The mean share of its members that are in a frame's sum. Null if it finished none.</param>
internal sealed record GroupScore(int Task, double? Coverage);
