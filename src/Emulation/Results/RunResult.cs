using System.Text.Json;
using System.Text.Json.Serialization;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Results;

/// <summary>What the checker makes of a whole run.</summary>
public enum Verdict
{
    /// <summary>Every guarantee and expectation held. Undecodable frames past the limit are a normal outcome.</summary>
    Valid,

    /// <summary>A guarantee or an expectation was broken.</summary>
    Invalid,

    /// <summary>The run was cancelled. What it finished is valid.</summary>
    Interrupted,
}

/// <summary>All that came of a run. Under the virtual clock it depends on the scenario and its seed alone.</summary>
public sealed partial record RunResult
{
    internal RunResult(Deployment deployment) => Deployment = deployment;

    /// <summary>The version of the result format.</summary>
    public int Format { get; } = 1;

    /// <summary>The seed that replays the run.</summary>
    public long Seed => Deployment.Seed;

    /// <summary>Whether every check held.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The scheme that the nodes ran.</summary>
    public Profile Profile => Scenario.Profile;

    /// <summary>Under a profile with rosters, the fewest readings in any sum.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MinGroup => Deployment.Policy.Rosters?.MinGroup;

    /// <summary>Under a profile with rosters, how far a member may be from its query node, in metres.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Reach => Deployment.Policy.Rosters is null ? null : Scenario.Reach;

    /// <summary>The code that the nodes used. Under a profile with no code, n equals l and lambda is 0.</summary>
    public CodeSpec Code =>
        Deployment.Policy is { Scheme.Coding.HasParity: false, Code: var words }
            ? new CodeSpec
            {
                P = words.Field.Prime,
                N = words.N,
                L = words.L,
                Lambda = 0,
            }
            : Scenario.Code!;

    /// <summary>How many nodes the network has.</summary>
    public int Nodes => Deployment.Layout.Count;

    /// <summary>How many pairs of them are radio neighbours.</summary>
    public int Links => Deployment.Topology.LinkCount;

    /// <summary>Each guarantee or expectation that was broken, as a sentence.</summary>
    public IReadOnlyList<string> Failures { get; internal init; } = [];

    /// <summary>What the user should know about the input and the run, as sentences.</summary>
    public IReadOnlyList<string> Notices { get; internal init; } = [];

    /// <summary>
    /// What the leak checker found. Null with no compromised nodes, and under a profile with no masks.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LeakResult? Leak { get; internal init; }

    /// <summary>How exact each statistic is, and what it adds to the leak. Null if no task has statistics.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<StatisticResult>? Statistics { get; internal init; }

    /// <summary>Whether some task ran long enough after the last fault to be checked for a stall.</summary>
    internal bool WasCheckedForStalls { get; init; }

    /// <summary>The rooms, in the scenario's order.</summary>
    public IReadOnlyList<RoomResult> Rooms { get; internal init; } = [];

    /// <summary>The figures over all groups, for each task with groups.</summary>
    public IReadOnlyList<TownResult> Towns { get; internal init; } = [];

    /// <summary>The tasks, in the scenario's order. A task with groups gives one for each group.</summary>
    public IReadOnlyList<TaskResult> Tasks { get; internal init; } = [];

    /// <summary>The scenario with every default filled in.</summary>
    [JsonIgnore]
    public Scenario Scenario => Deployment.Scenario;

    internal Deployment Deployment { get; }

    /// <summary>The result as in result.json.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, ResultJson.Context.RunResult);
}

[JsonSerializable(typeof(RunResult))]
internal sealed partial class ResultJson : JsonSerializerContext
{
    /// <summary>The spelling of every JSON document that Earshot writes.</summary>
    public static JsonSerializerOptions Style =>
        new()
        {
            WriteIndented = true,
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters =
            {
                new JsonStringEnumConverter<Verdict>(JsonNamingPolicy.SnakeCaseLower),
                new JsonStringEnumConverter<Profile>(JsonNamingPolicy.SnakeCaseLower),
                new JsonStringEnumConverter<EvictionReason>(JsonNamingPolicy.SnakeCaseLower),
            },
        };

    public static ResultJson Context { get; } = new(Style);
}
