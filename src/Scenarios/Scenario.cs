using Earshot.Codes;
using Earshot.Inputs.Text;

namespace Earshot.Emulation.Scenarios;

/// <summary>A network, its readings, the tasks to run on it and what goes wrong meanwhile.</summary>
public sealed partial record Scenario
{
    /// <summary>The version of the scenario format.</summary>
    [Between(1, 1)]
    public int Format { get; init; } = 1;

    /// <summary>
    /// The source of every random choice. Left out, it is drawn from the system and recorded in the result.
    /// </summary>
    [Between(0)]
    public long? Seed { get; init; }

    /// <summary>
    /// Which scheme the nodes run. The scenario's code or limit may stay under a profile that has no code: it then only
    /// sets the prime, the frames and the largest roster.
    /// </summary>
    public Profile Profile { get; init; } = Profile.Paper;

    /// <summary>
    /// Under the hardened profile, a node with fewer contributing neighbours than this keeps its readings back.
    /// </summary>
    [Between(1, 1000)]
    public int MinPartners { get; init; } = 1;

    /// <summary>
    /// Under a profile with rosters, the fewest members of a roster and the fewest readings in a row. Left out, 4, or 3
    /// if that is the limit. With groups, it is a fifth below min_size.
    /// </summary>
    [Between(2, 1024)]
    public int? MinGroup { get; init; }

    /// <summary>
    /// Under a profile with rosters, how far a member may be from the query node, in metres. Left out, as far as the
    /// tasks go within the limit.
    /// </summary>
    [Positive]
    public double? Reach { get; init; }

    /// <summary>Where the nodes stand and which can hear each other.</summary>
    public required NetworkSpec Network { get; init; }

    /// <summary>
    /// Rooms, which reflect simulated sound and hold it in, and by which a task can choose its members.
    /// </summary>
    public IReadOnlyList<RoomSpec> Rooms { get; init; } = [];

    /// <summary>What the nodes read.</summary>
    public required SensorSpec Sensors { get; init; }

    /// <summary>The code that every node uses. Left out, the planner chooses one.</summary>
    public CodeSpec? Code { get; init; }

    /// <summary>How many nodes the planned code must carry. Left out, as many as the largest task has.</summary>
    [Between(1, Limits.Nodes)]
    public int? Limit { get; init; }

    /// <summary>From how many nodes the planned code must fail. Left out, twice the limit plus 8.</summary>
    [Between(2)]
    public int? FailFrom { get; init; }

    /// <summary>
    /// The work, in bits, that the cheapest known attack on a sum of that many nodes must take. Left out, only the
    /// ordinary decoder must fail.
    /// </summary>
    [Between(1, CodeNeeds.MostSecurityBits)]
    public int? SecurityBits { get; init; }

    /// <summary>The sums to compute, all at once.</summary>
    public required IReadOnlyList<TaskSpec> Tasks { get; init; }

    /// <summary>Pipelining and retries.</summary>
    public ProtocolSpec Protocol { get; init; } = new();

    /// <summary>What goes wrong, and when.</summary>
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>Nodes that do not follow the protocol.</summary>
    public IReadOnlyList<CompromisedSpec> Compromised { get; init; } = [];

    /// <summary>What must come out. A run that misses it exits with 1.</summary>
    [OneOrMany]
    public IReadOnlyList<Expectation> Expect { get; init; } = [];
}
