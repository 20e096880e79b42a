using Earshot.Emulation.Results;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Runs;

/// <summary>The head of a run's report: its settings, its failures and its notices.</summary>
internal static class OverviewSection
{
    private const int MostNotices = 8;
    private const int LongestNotice = 1000;

    /// <param name="frames">How many frames each task would have had, if it had run to its end.</param>
    public static void AddTo(Page page, RunResult result, SchemePhrases phrases, int frames, List<TaskResult> detailed)
    {
        page.Facts(
            ("Network", $"{Wording.Count(result.Nodes, "node")}, {Wording.Count(result.Links, "link")}"),
            ("Code", phrases.CodeFact),
            ("Limit", result.Tasks[0].Limit is { } limit ? Wording.Count(limit, "node") : "none"),
            ("Profile", Wording.Name(result.Profile)),
            ("Seed", $"{result.Seed}"),
            (
                "Checks",
                result.Verdict switch
                {
                    Verdict.Valid => "all held",
                    Verdict.Invalid => $"{result.Failures.Count:N0} failed",
                    _ => "held so far",
                }
            )
        );
        AddNotices(page, Tone.Bad, "Failed:", GroupRemarks.Fold(result, result.Failures));
        if (result.Verdict == Verdict.Interrupted)
        {
            page.Notice(
                Tone.Note,
                "Interrupted:",
                $"this page shows the frames that were finished, " + $"of {frames:N0} for each task."
            );
        }

        if (result.Verdict == Verdict.Valid && phrases.UnnoticedFrames(result) is { } unnoticed)
            page.Notice(Tone.Note, "Valid:", $"every check held, but {unnoticed}");
        AddNotices(page, Tone.Note, "Note:", GroupRemarks.Fold(result, result.Notices));
        if (phrases.Baseline is { } baseline)
            page.Notices([baseline]);
        if (detailed.Count < result.Tasks.Count && result.Towns.Count == 0)
        {
            page.Notice(
                Tone.Plain,
                "Left out:",
                $"only the first {detailed.Count} of {result.Tasks.Count:N0} tasks have a map and plots. "
                    + $"All are in result.json."
            );
        }
    }

    private static void AddNotices(Page page, Tone tone, string label, IReadOnlyList<string> sentences)
    {
        foreach (var sentence in sentences.Take(MostNotices))
            page.Notice(tone, label, RunPhrases.Cut(sentence, LongestNotice));
        if (sentences.Count > MostNotices)
            page.Notice(tone, label, $"{sentences.Count - MostNotices:N0} more in result.json.");
    }
}
