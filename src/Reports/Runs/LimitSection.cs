using Earshot.Emulation.Results;
using Earshot.Reports.Pages;
using static Earshot.Reports.Runs.RunTables;

namespace Earshot.Reports.Runs;

/// <summary>
/// The section on tasks past the limit: how often their frames still decode, and how much an attacker could recover of
/// the rest.
/// </summary>
internal static class LimitSection
{
    public static void AddTo(Page page, IReadOnlyList<TaskResult> tasks)
    {
        var past = tasks.Where(task => task.DecodeChance is not null || task.Recovery is not null).ToList();
        if (past.Count == 0)
            return;
        page.Section("What the limit protects")
            .Paragraph(
                "Past the limit a frame may still decode, since errors can fall on one symbol. One that does not is "
                    + "not thereby private: a query node can attack the sum that it receives. These figures leave out "
                    + "the other attacks, such as reading each branch alone, which earshot audit tries."
            );
        page.TableOf(
            ["Task", "Chance to decode", "Recoverable frames", "Recoverable values", "Sample"],
            past,
            task =>
                [
                    RunPhrases.Label(task.Name),
                    task.DecodeChance is { } chance ? TaskPhrases.Odds(chance) : null,
                    Cell(task.Recoverable, "0%"),
                    Cell(task.RecoverableValues, "0%"),
                    task.Recovery?.Value is { } sample ? $"{sample.Exact:N0} of {sample.Tried:N0}" : null,
                ],
            "Recoverable is what a compromised query node would have exactly, of whole frames and of single rows or "
                + "samples. The sample is the undecodable frames that were attacked, and how many were recovered. "
                + "With compromised nodes no chance is given."
        );
    }
}
