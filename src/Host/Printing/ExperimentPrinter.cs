using Earshot.Experiments.Paper;
using Earshot.Experiments.Sweeps;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;
using Earshot.Reports.Paper;
using Earshot.Reports.Sweeps;
using Earshot.Reports.Trials;

namespace Earshot.Host.Printing;

/// <summary>Sweeps and the paper's experiments in the terminal, in the words of their reports.</summary>
internal static class ExperimentPrinter
{
    private static readonly int[] PrintedSizes = [1, 5, 8, 9, 10, 15, 16, 17, 20, 24, 25, 30, 35, 40, 45];

    public static void Print(Session session, SweepResult result, OutputFolder folder)
    {
        var summary = new SweepSummary(result);
        var (headings, rows) = summary.Table();
        TextTable.Print(session, headings, rows);
        Conclude(session, summary.Answer, summary.Method, summary.Ending, folder);
    }

    public static void Print(Session session, Reproduction result, OutputFolder folder)
    {
        foreach (var figure in result.Figures)
        {
            session.Say(Tone.Plain, $"Figure {figure.Number}:", $"{PaperSummary.Heading(figure)}, with 95% intervals");
            var (headings, rows) = PaperSummary.Table(figure, PrintedSizes.Contains);
            TextTable.Print(session, headings, rows);
            foreach (var finding in figure.Findings)
            {
                var (tone, label) = PaperSummary.Stance(finding);
                session.Say(tone, $"{label,-8}", $"Claim: {finding.Claim}");
                session.Say($"         Found: {finding.Measured}");
            }

            session.Out.WriteLine();
        }

        Conclude(
            session,
            PaperSummary.Answer(result),
            PaperSummary.Method(result),
            PaperSummary.EndingOf(result),
            folder
        );
    }

    private static void Conclude(Session session, string answer, string method, Ending ending, OutputFolder folder)
    {
        session.Say(Tone.Plain, "Result:", answer);
        session.Say(method);
        session.Say(ending.Lines);
        ListFiles(session, folder);
    }

    public static void ListFiles(Session session, OutputFolder folder)
    {
        var names = folder.Written.Select(name => name.Split('/') is [var inner, _] ? $"{inner}/" : name);
        session.Say(Tone.Plain, "Files in", $"{folder.Root}: {Wording.List(names.Distinct())}");
    }
}
