using System.Text.Json;
using System.Text.Json.Serialization;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;

namespace Earshot.Experiments.Audit;

/// <summary>All that came of an audit.</summary>
/// <param name="Nodes">The size of the task that most attacks are tried on.</param>
/// <param name="EarshotM">How far an honest task reaches at the limit.</param>
internal sealed record AuditResult(
    long Seed,
    Verdict Verdict,
    string Task,
    string Query,
    CodeSpec Code,
    int Limit,
    int Nodes,
    double EarshotM,
    double LongestLinkM,
    int SearchBudget,
    IReadOnlyList<AuditRow> Attacks,
    IReadOnlyList<CutNode> Exposures,
    IReadOnlyList<string> Failures,
    IReadOnlyList<string> Notices
)
{
    private static readonly JsonSerializerOptions Style = new(ResultJson.Style)
    {
        Converters =
        {
            new JsonStringEnumConverter<Breach>(JsonNamingPolicy.SnakeCaseLower),
            new JsonStringEnumConverter<AuditVerdict>(JsonNamingPolicy.SnakeCaseLower),
            new JsonStringEnumConverter<Measure>(JsonNamingPolicy.SnakeCaseLower),
        },
    };

    [JsonPropertyOrder(-1)]
    public int Format { get; } = 1;

    /// <summary>The fewest members of a roster, under the profiles that have rosters.</summary>
    public int? MinGroup { get; init; }

    /// <summary>Null unless it was looked for, and the audit ran to its end.</summary>
    public Remedy? Remedy { get; init; }

    public string ToJson() => JsonSerializer.Serialize(this, Style);
}
