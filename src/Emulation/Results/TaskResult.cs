using System.Text.Json.Serialization;

namespace Earshot.Emulation.Results;

/// <summary>What came of one task.</summary>
public sealed partial record TaskResult
{
    internal TaskResult() { }

    /// <summary>The task's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>If it is a group, the name of the task with groups that it came from.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? GroupOf { get; internal init; }

    /// <summary>If it is a group, its value in the column that the task groups by.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Area { get; internal init; }

    /// <summary>The query node's id. For a group, that of the first, whom a standby may have replaced.</summary>
    public string Query { get; internal init; } = "";

    /// <summary>Each time that a standby of this group took over.</summary>
    public IReadOnlyList<Takeover> Takeovers { get; internal init; } = [];

    /// <summary>
    /// The most members whose sum is sure to be given, by the code or the rosters. Null if there is no limit.
    /// </summary>
    public int? Limit { get; internal init; }

    /// <summary>
    /// The members' ids in order of rank, the query node first and any that joined after a fault last.
    /// </summary>
    public IReadOnlyList<string> Members { get; internal init; } = [];

    /// <summary>How many nodes the task asked for, whether or not they could be reached.</summary>
    public int Asked { get; internal init; }

    /// <summary>Each member's parent in the last tree.</summary>
    public IReadOnlyDictionary<string, string> Parents { get; internal init; } = new Dictionary<string, string>();

    /// <summary>How many frames got each grade.</summary>
    public FrameCounts Frames { get; internal init; } = new();

    /// <summary>How many frames decoded and held every node that the task asked for.</summary>
    public int CompleteFrames { get; internal init; }

    /// <summary>
    /// Past the limit, the exact chance that a frame which arrives decodes. Null within the limit, and with compromised
    /// nodes, which need not add their errors.
    /// </summary>
    public double? DecodeChance => Chance?.Value;

    /// <summary>
    /// The share of frames that a compromised query node would have exactly, by the attacks on words. They are mounted
    /// on a sample when this is first read. Null if no frame was undecodable, or a notice says why they were not.
    /// </summary>
    public double? Recoverable => Recovery?.Value.Share;

    /// <summary>The same share, of single rows or samples.</summary>
    public double? RecoverableValues => Recovery?.Value.Values;

    /// <summary>How many undecodable frames that sample has.</summary>
    public int? RecoverableSample => Recovery?.Value.Tried;

    /// <summary>
    /// If the task found at most two thirds of the nodes that it asked for, a radio range in metres that would
    /// connect them, or all that its bound allows. Null too if the range is not the cause.
    /// </summary>
    public double? RangeNeededM => Shortfall?.Range.Value;

    /// <summary>
    /// The runs of frames that arrived without some members. All other frames that arrived hold every member.
    /// </summary>
    public IReadOnlyList<Absence> Absences { get; internal init; } = [];

    /// <summary>Under a profile with rosters, whom the query node kept out, when and why.</summary>
    public IReadOnlyList<Eviction> Evictions { get; internal init; } = [];

    /// <summary>How many trees were formed: one, and one more for each repair.</summary>
    public int Trees { get; internal init; }

    /// <summary>For a simulated talker, the private sum's SNR in dB.</summary>
    public double? SnrDb { get; internal init; }

    /// <summary>The SNR of the same sum with no quantising and no errors.</summary>
    public double? UnprotectedSnrDb { get; internal init; }

    /// <summary>The SNR of the best member's own microphone.</summary>
    public double? BestSingleSnrDb { get; internal init; }

    /// <summary>
    /// For a simulated talker, how intelligible the private sum is predicted to be: near 1 for the talker, near 0 for
    /// noise. Null also under 8 kHz, and if the talker speaks for under 0.4 s.
    /// </summary>
    public double? Estoi { get; internal init; }

    /// <summary>The ESTOI of the same sum with no quantising and no errors.</summary>
    public double? UnprotectedEstoi { get; internal init; }

    /// <summary>The ESTOI of the most intelligible member's own microphone.</summary>
    public double? BestSingleEstoi { get; internal init; }

    /// <summary>
    /// The best ESTOI that a compromised query node gets by attacking every undecodable frame. It is measured only for
    /// a task with an estoi_below expectation.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? AttackerEstoi { get; internal init; }

    /// <summary>
    /// For audio under a profile with rosters, the largest share that one member has of the power of all members'
    /// filtered sound.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LargestShare { get; internal init; }

    /// <summary>That member's id.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? LargestShareNode { get; internal init; }

    /// <summary>For audio, the mean square of the private sum.</summary>
    public double? OutputPower { get; internal init; }

    /// <summary>
    /// The mean squared error of the sums that arrived, reading undecodable words naively as the paper does.
    /// </summary>
    public double? Mse { get; internal init; }

    /// <summary>How many summed readings lay outside the table's min and max.</summary>
    public long Clipped { get; internal init; }

    /// <summary>When the first tree stood, in milliseconds of the run's clock.</summary>
    public double? FormedMs { get; internal init; }

    /// <summary>When the task ended, in milliseconds of the run's clock.</summary>
    public double? EndedMs { get; internal init; }

    /// <summary>
    /// How old a frame's first reading is when its sum arrives, in milliseconds: the time until the frame's last
    /// reading is taken, plus the mean time from when a frame is due until its sum arrives. Null if no sum arrived, or
    /// if that time is not known.
    /// </summary>
    public double? ReadingAgeMs { get; internal init; }

    /// <summary>What the task cost the whole network.</summary>
    public Traffic Traffic { get; internal init; } = new();

    /// <summary>What it cost each node that it reached, member or not.</summary>
    public IReadOnlyDictionary<string, Traffic> NodeTraffic { get; internal init; } = new Dictionary<string, Traffic>();

    /// <summary>
    /// What compromised nodes learned of the task. Null if the scenario has none, or the run was cancelled.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AttackResult? Attack { get; internal init; }

    /// <summary>Every frame, in order.</summary>
    [JsonIgnore]
    public IReadOnlyList<FrameResult> FrameLog { get; internal init; } = [];

    /// <summary>For a table, a row per time.</summary>
    [JsonIgnore]
    public IReadOnlyList<Row> Rows { get; internal init; } = [];

    /// <summary>For a group over a table, or a task with statistics, the totals behind its rows.</summary>
    internal TaskTotals? Totals { get; init; }

    /// <summary>For audio, what the query node hears.</summary>
    [JsonIgnore]
    public Sound? Sound { get; internal init; }

    /// <summary>Lazy, so that experiments of many runs do not pay for what they never read.</summary>
    internal Lazy<RecoveryResult>? Recovery { get; init; }

    internal Lazy<double?>? Chance { get; init; }

    internal Shortfall? Shortfall { get; init; }
}

/// <summary>
/// Some members were missing from the frames from <paramref name="Frame"/> up to but not including
/// <paramref name="UntilFrame"/>.
/// </summary>
public sealed record Absence(int Frame, int UntilFrame, IReadOnlyList<string> Nodes);

/// <summary>Mono audio, scaled to lie within ±1.</summary>
public sealed record Sound(int SampleRate, ReadOnlyMemory<float> Samples);

/// <summary>The cost of a task on the air.</summary>
public sealed partial record Traffic
{
    /// <summary>Packets sent, acknowledgements and retries included.</summary>
    public long Messages { get; internal init; }

    /// <summary>Their size as MessagePack with a checksum.</summary>
    public long Bytes { get; internal init; }

    /// <summary>Calls and replies that were sent again.</summary>
    public long Retries { get; internal init; }

    /// <summary>Packets that arrived damaged or malformed, and were dropped.</summary>
    public long Rejected { get; internal init; }

    /// <summary>The mean time from asking for a frame to having its sum, in milliseconds of the run's clock.</summary>
    public double? LatencyMs { get; internal init; }
}
