using Earshot.Emulation.Results;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Trials;

/// <summary>How an experiment ended, told alike in the terminal and in the report.</summary>
internal sealed record Ending(Verdict Verdict, IReadOnlyList<string> Failures, IReadOnlyList<string> Notices)
{
    /// <summary>What qualifies a valid ending, in words that follow "but". Null if nothing does.</summary>
    public string? Caveat { get; init; }

    public IEnumerable<(Tone Tone, string Label, string Text)> Lines =>
        [
            .. Notices.Select(notice => (Tone.Note, "Note:", notice)),
            .. Failures.Select(failure => (Tone.Bad, "Failed:", failure)),
            Verdict switch
            {
                Verdict.Valid when Caveat is not null => (
                    Tone.Note,
                    "Valid:",
                    $"every check held in every run, but {Caveat}"
                ),
                Verdict.Valid => (Tone.Good, "Valid:", "every check held in every run."),
                Verdict.Invalid => (Tone.Bad, "Invalid:", "a run broke a guarantee."),
                _ => (Tone.Note, "Interrupted:", "the trials finished so far are kept."),
            },
        ];
}
