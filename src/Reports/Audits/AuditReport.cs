using Earshot.Experiments.Audit;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Audits;

/// <summary>An audit's page: the matrix first, and what to change last.</summary>
internal static class AuditReport
{
    public static Page Of(AuditResult audit, string scenarioName, LocalFolders folders, RemedyAdvice? advice)
    {
        var summary = new AuditSummary(audit);
        var page = new Page($"audit of {scenarioName}", summary.Answer) { Folders = folders }.Paragraph(
            summary.Setting
        );
        page.Notices(summary.Warnings).Notices(CodeFindings.In(audit.Attacks));
        page.Matrix(
            ["Attack", .. summary.Profiles.Select(profile => Wording.Name(profile))],
            summary.Attacks.Select(rows => new MatrixRow(rows[0].Attack, rows[0].Method, [.. rows.Select(Cell)])),
            summary.Rule
        );
        page.Section("The profiles compared")
            .Table(AuditSummary.TallyHeadings, summary.Tally, "How many attacks got each verdict.");
        if (summary.Inconclusive.Any())
            page.Section("What was too close to call");
        foreach (var (attacks, reason) in summary.Inconclusive)
            page.Notice(Tone.Note, $"{attacks}:", reason);
        if (summary.Untestable.Any())
            page.Section("What could not be tested");
        foreach (var (attacks, reason) in summary.Untestable)
            page.Notice(Tone.Note, $"{attacks}:", reason);

        page.Section("Evidence");
        page.Notices(summary.Remarks);
        page.Folded("Every row's measurements and control", folded => AddMeasurements(folded, audit));
        if (audit.Attacks.Any(row => row.Outcome.Sound is not null))
            page.Folded("What the attackers hear", folded => AddSounds(folded, audit));
        if (audit.Attacks.FirstOrDefault(row => row.Outcome.Scenario is not null) is { } first)
        {
            page.Paragraph("Each attack that was mounted has a scenario beside this report that replays it:")
                .Code($"earshot run {AuditFiles.ScenarioName(first)}");
        }

        if (advice is not null)
            AddAdvice(page, advice);
        return page;
    }

    private static MatrixCell Cell(AuditRow row) =>
        row.Verdict switch
        {
            AuditVerdict.Stopped => new(Tone.Good, "stopped", row.Got),
            AuditVerdict.Broken => new(Tone.Bad, "broken", row.Got),
            AuditVerdict.Inconclusive => new(Tone.Note, "inconclusive", row.Got),
            _ => new(Tone.Plain, "untestable", null),
        };

    private static void AddMeasurements(Page page, AuditResult audit) =>
        page.Table(
            ["Attack", "Profile", "Attackers", "Members", "Frames", "Result"],
            audit
                .Attacks.Where(row => row.Verdict != AuditVerdict.Untestable)
                .Select(
                    string[] (row) =>
                        [
                            row.Attack,
                            Wording.Name(row.Profile),
                            $"{row.Attackers.Count:N0}",
                            $"{row.Members:N0}",
                            $"{row.Frames:N0}",
                            row.Reason,
                        ]
                )
        );

    private static void AddSounds(Page page, AuditResult audit)
    {
        page.Paragraph(
            "A frame that they have no answer for is silent, and one that they only estimate is turned down. "
                + "An attack that gave only silence is left out."
        );
        foreach (var row in audit.Attacks)
        {
            if (row.Outcome.Sound is { } sound && sound.Samples.Span.ContainsAnyExcept(0f))
            {
                var caption = $"From {Wording.List(row.Attackers, 4)}. {row.Reason}";
                page.Audio($"{row.Attack} against {Wording.Name(row.Profile)}", sound, caption);
            }
        }
    }

    private static void AddAdvice(Page page, RemedyAdvice advice)
    {
        page.Section(RemedyAdvice.Heading).Paragraph(advice.Evidence);
        page.Notices(advice.Effects);
        if (advice.HasLines)
        {
            page.Paragraph(RemedyAdvice.HowToPaste)
                .Code(advice.Lines)
                .Paragraph(RemedyAdvice.HowToTry)
                .Code(advice.Command);
        }
    }
}
