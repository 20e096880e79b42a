using Earshot.Experiments.Audit;
using Earshot.Host.Terminal;
using Earshot.Reports.Audits;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;

namespace Earshot.Host.Printing;

/// <summary>An audit in the terminal, in the words of its report. It ends with what to change.</summary>
internal static class AuditPrinter
{
    public static void Print(Session session, AuditResult audit, RemedyAdvice? advice, OutputFolder folder)
    {
        var summary = new AuditSummary(audit);
        session.Out.WriteLine(Session.Printable(summary.Setting));
        session.Out.WriteLine();
        TextTable.Print(session, summary.Headings, summary.Rows);
        TextTable.Print(session, AuditSummary.TallyHeadings, summary.Tally);
        session.Out.WriteLine(summary.Answer);
        session.Out.WriteLine(summary.Rule);
        session.Say(CodeFindings.In(audit.Attacks));
        foreach (var (attacks, reason) in summary.Inconclusive)
            session.Say(Tone.Note, "Inconclusive:", $"{attacks}. {reason}");
        foreach (var (attacks, reason) in summary.Untestable)
            session.Say(Tone.Note, "Untestable:", $"{attacks}. {reason}");
        session.Say(summary.Remarks);
        session.Say(summary.Warnings);
        ExperimentPrinter.ListFiles(session, folder);
        if (advice is null)
            return;

        session.Out.WriteLine();
        session.Say(Tone.Plain, $"{RemedyAdvice.Heading}:", advice.Evidence);
        session.Say(advice.Effects);
        if (!advice.HasLines)
            return;
        foreach (var text in new[] { RemedyAdvice.HowToPaste, advice.Lines, RemedyAdvice.HowToTry, advice.Command })
        {
            session.Out.WriteLine();
            session.Out.WriteLine(Session.Printable(text));
        }
    }
}
