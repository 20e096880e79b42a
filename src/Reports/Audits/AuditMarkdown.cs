using Earshot.Experiments.Audit;
using Earshot.Inputs.Text;

namespace Earshot.Reports.Audits;

/// <summary>The matrix of attack against profile as a Markdown table. It holds none of the user's text.</summary>
internal static class AuditMarkdown
{
    public static string Of(AuditResult audit)
    {
        var summary = new AuditSummary(audit);
        string[] lines =
        [
            Line(["Attack", .. summary.Profiles.Select(profile => Wording.Name(profile))]),
            $"|{string.Concat(Enumerable.Repeat("---|", summary.Profiles.Count + 1))}",
            .. summary.Attacks.Select(rows => Line([$"`{rows[0].Attack}`", .. rows.Select(Cell)])),
            "",
            summary.Answer,
        ];
        return string.Join('\n', lines) + '\n';
    }

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private static string Cell(AuditRow row) =>
        row.Verdict switch
        {
            AuditVerdict.Broken => $"**broken**: {row.Got}",
            AuditVerdict.Inconclusive => $"*inconclusive*: {row.Got}",
            _ => Wording.Name(row.Verdict),
        };
}
