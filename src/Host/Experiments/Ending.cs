using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Host.Files;
using Earshot.Host.Report;
using Earshot.Host.Terminal;

namespace Earshot.Host.Experiments;

/// <summary>How an experiment ended, told alike in the terminal and in the report.</summary>
internal sealed record Ending(Verdict Verdict, IReadOnlyList<string> Failures, IReadOnlyList<string> Notices)
{
    private IEnumerable<(Tone Tone, string Label, string Text)> Lines =>
    [
        .. Notices.Select(notice => (Tone.Note, "Note:", notice)),
        .. Failures.Select(failure => (Tone.Bad, "Failed:", failure)),
        Verdict switch
        {
            Verdict.Valid => (Tone.Good, "Valid:", "every check held in every run."),
            Verdict.Invalid => (Tone.Bad, "Invalid:", "a run broke a guarantee."),
            _ => (Tone.Note, "Interrupted:", "the trials finished so far are kept."),
        },
    ];

    public void Print(Session session, OutputFolder folder)
    {
        foreach (var (tone, label, text) in Lines)
            session.Say(tone, label, text);
        session.Say(Tone.Plain, "Files in", $"{folder.Root}: {Words.List(folder.Written)}");
    }

    public void AddTo(Page page)
    {
        foreach (var (tone, label, text) in Lines)
            page.Notice(tone, label, text);
    }
}
