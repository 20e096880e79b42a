using Earshot.Acoustics;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Audit;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;
using Earshot.Schemes.Profiles;

namespace Earshot.Reports.Audits;

/// <summary>
/// Puts an audit's result into sentences and table rows. The page, the terminal summary and matrix.md all take their
/// wording from here, so that they agree.
/// <para>
/// An audit has one row for each attack under each profile. This class groups those rows by attack for the matrix, and
/// by profile for the tally.
/// </para>
/// </summary>
internal sealed class AuditSummary(AuditResult audit)
{
    private const int MostExposures = 8;

    public static string[] TallyHeadings => ["profile", "stopped", "broken", "untestable", "inconclusive"];

    public IReadOnlyList<Profile> Profiles { get; } = [.. audit.Attacks.Select(row => row.Profile).Distinct()];

    /// <summary>Each attack's rows, in the order of <see cref="Profiles"/>.</summary>
    public IReadOnlyList<AuditRow[]> Attacks { get; } =
    [.. audit.Attacks.GroupBy(row => row.Attack, (_, rows) => rows.ToArray())];

    public string Answer =>
        Attacks.Count == 0
            ? "No attack had finished."
            : $"Of {Wording.Count(Attacks.Count, "attack")} here, "
                + Series(
                    Profiles.Select(
                        (profile, i) =>
                            $"{Count(profile, AuditVerdict.Broken)} {(i == 0 ? "broke " : "")}{Wording.Name(profile)}"
                    )
                )
                + $".{Untested()}{Undecided()}";

    /// <summary>For each profile, how many attacks got each verdict.</summary>
    public IEnumerable<string[]> Tally =>
        Profiles.Select(
            string[] (profile) =>
                [
                    Wording.Name(profile),
                    $"{Count(profile, AuditVerdict.Stopped)}",
                    $"{Count(profile, AuditVerdict.Broken)}",
                    $"{Count(profile, AuditVerdict.Untestable)}",
                    $"{Count(profile, AuditVerdict.Inconclusive)}",
                ]
        );

    public string Setting =>
        $"Task {audit.Task} from {audit.Query}, "
        + $"code [{audit.Code.N},{audit.Code.L}] over p={audit.Code.P}, seed {audit.Seed}. "
        + $"The limit is {Wording.Count(audit.Limit, "node")}, "
        + $"which reach {audit.EarshotM:#,0.#} m; most attacks ask for {audit.Nodes:N0}.";

    public string Rule =>
        $"Broken: the attackers read over {Wording.Count(audit.Limit, "honest node")}, one node or a part of a task "
        + $"alone, or a node over {audit.EarshotM + audit.LongestLinkM:#,0.#} m away, or they spoiled the sum. "
        + (
            audit.Attacks.Any(row => row.Estoi is not null)
                ? $"So is speech at an ESTOI of {EstoiMeter.Intelligible} or more, "
                    + "unless from a sum that any query node may ask for. "
                : ""
        )
        + "Stopped: they did none of that, yet succeeded in a control run without the defence. "
        + "Untestable: this scenario cannot show either. "
        + "Inconclusive: the result is so near a threshold that chance could have put it on either side. "
        + "Every profile is judged by the same limit, including those that enforce none.";

    /// <summary>
    /// The headings of the terminal's matrix. It has a verdict for each profile, and then what the attack got under the
    /// strongest profile that it broke.
    /// </summary>
    public string[] Headings => ["attack", .. Profiles.Select(profile => Wording.Name(profile)), "what it got"];

    public IEnumerable<string[]> Rows =>
        Attacks.Select(
            string[] (rows) =>
                [
                    rows[0].Attack,
                    .. rows.Select(row => row.Verdict == AuditVerdict.Broken ? "BROKEN" : Wording.Name(row.Verdict)),
                    Array.FindLast(rows, row => row.Verdict == AuditVerdict.Broken) is { } broken
                        ? $"{Wording.Name(broken.Profile)}: {broken.Got}"
                        : "",
                ]
        );

    /// <summary>Each reason once, with the attacks that it holds for.</summary>
    public IEnumerable<(string Attacks, string Reason)> Untestable => ReasonsFor(AuditVerdict.Untestable);

    /// <inheritdoc cref="Untestable"/>
    public IEnumerable<(string Attacks, string Reason)> Inconclusive => ReasonsFor(AuditVerdict.Inconclusive);

    /// <summary>Failed checks and an interruption, which cast doubt on the whole audit.</summary>
    public IEnumerable<(Tone Tone, string Label, string Text)> Warnings =>
        [
            .. audit.Failures.Select(failure => (Tone.Bad, "Failed:", failure)),
            .. audit.Verdict == Verdict.Interrupted
                ? [(Tone.Note, "Interrupted:", "the attacks finished so far are kept.")]
                : Array.Empty<(Tone, string, string)>(),
        ];

    public IEnumerable<(Tone Tone, string Label, string Text)> Remarks
    {
        get
        {
            var exposed = Names(ProfileCatalog.Names.Where(profile => !ProfileTraits.HasRosters(profile)));
            foreach (var exposure in audit.Exposures.Take(MostExposures))
            {
                var when = exposure.TaskNodes is { } nodes
                    ? $"in a task of {nodes:N0}"
                    : "in any task that reaches there";
                yield return (
                    Tone.Note,
                    "Weak spot:",
                    $"{exposure.Node} alone can read {Wording.List(exposure.Exposes)} under {exposed}, {when}."
                );
            }

            if (audit.Exposures.Count > MostExposures)
            {
                yield return (
                    Tone.Note,
                    "Weak spots:",
                    $"{audit.Exposures.Count - MostExposures:N0} more in {AuditFiles.ResultName}."
                );
            }

            if (audit.Exposures.Count == 0)
                yield return (Tone.Good, "Layout:", "no single node cuts a small group off from its mask partners.");
            if (audit.MinGroup is { } minGroup)
            {
                yield return (
                    Tone.Note,
                    "Colluders:",
                    $"under {Names(ProfileCatalog.Names.Where(ProfileTraits.HasRosters))}, "
                        + $"a min_group of {minGroup:N0} "
                        + $"allows a roster of one honest node and {Wording.Count(minGroup - 1, "compromised node")}. "
                        + "A stopped row holds only for its own method and attackers."
                );
            }

            foreach (var notice in audit.Notices)
                yield return (Tone.Note, "Note:", notice);
        }
    }

    /// <summary>For example "a, b and c".</summary>
    private static string Series(IEnumerable<string> items) =>
        items.ToList() is [.. { Count: > 0 } first, var last]
            ? $"{string.Join(", ", first)} and {last}"
            : items.Single();

    private static string Names(IEnumerable<Profile> profiles) =>
        Series(profiles.Select(profile => Wording.Name(profile)));

    private IEnumerable<(string Attacks, string Reason)> ReasonsFor(AuditVerdict verdict) =>
        audit
            .Attacks.Where(row => row.Verdict == verdict)
            .GroupBy(row => row.Reason, (reason, rows) => (AttacksAndProfiles(rows), reason));

    /// <summary>Lists the rows' attacks. Those whose rows cover the same profiles are named together.</summary>
    private string AttacksAndProfiles(IEnumerable<AuditRow> rows) =>
        string.Join(
            "; ",
            rows.GroupBy(row => row.Attack, row => row.Profile)
                .GroupBy(profiles => Under([.. profiles]), profiles => profiles.Key)
                .Select(alike => string.Join(", ", alike) + alike.Key)
        );

    /// <summary>Empty if these are all the profiles. Otherwise it names them, or the one that is left out.</summary>
    private string Under(List<Profile> some) =>
        some.Count == Profiles.Count ? ""
        : Profiles.Count - some.Count == 1 && some.Count > 2
            ? $" under every profile but {Names(Profiles.Except(some))}"
        : $" under {Names(some)}";

    private int Count(Profile profile, AuditVerdict verdict) =>
        audit.Attacks.Count(row => row.Profile == profile && row.Verdict == verdict);

    private string Undecided() =>
        audit.Attacks.Count(row => row.Verdict == AuditVerdict.Inconclusive) is > 0 and var count
            ? $" {Wording.Count(count, "result")} {(count == 1 ? "was" : "were")} inconclusive."
            : "";

    /// <summary>A low count of successes must not pass for safety where attacks could not be tested.</summary>
    private string Untested()
    {
        var counts = Profiles.Select(profile => Count(profile, AuditVerdict.Untestable)).ToList();
        var (least, most) = (counts.Min(), counts.Max());
        return most == 0
            ? ""
            : $" Under each profile, {(least < most ? $"{least} to " : "")}{most} could not be tested.";
    }
}
