using Earshot.Acoustics;
using Earshot.Emulation.Results;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;
using static Earshot.Reports.Runs.RunTables;

namespace Earshot.Reports.Runs;

/// <summary>
/// The section that compares the result with the truth, for sound and random data. For a table, <see
/// cref="ValuesSection"/> does so.
/// </summary>
internal static class TruthSection
{
    /// <param name="scene">What the microphones hear. Null for random data.</param>
    public static void AddTo(Page page, IReadOnlyList<TaskResult> tasks, IScene? scene, SchemePhrases phrases)
    {
        page.Section("The result against the truth");
        if (scene is null)
        {
            page.Paragraph("The truth is plain arithmetic on the same nodes' readings, done outside the network.")
                .Slot("truth");
        }
        else if (scene.Talker is null)
        {
            page.Paragraph(
                "A recording has no clean talker, so there is no SNR. The truth is the "
                    + "same beam computed outside the network, with no quantising and no errors."
            );
            page.TableOf(["Task", $"Power of the {phrases.Sum}", "Mean squared error"], tasks, task =>
                [RunPhrases.Label(task.Name), Cell(task.OutputPower, "G3"), Cell(task.Mse, "G3")]
            );
        }
        else
        {
            page.Paragraph(
                    "The truth is the clean talker. These are a few milliseconds in which it is loud, "
                        + "with each signal divided by its own RMS."
                )
                .Slot("truth");
            page.TableOf(
                ["Task", "Best microphone (dB)", $"{phrases.ReferenceHeading} (dB)", $"{phrases.SumHeading} (dB)"],
                tasks,
                task =>
                    [
                        RunPhrases.Label(task.Name),
                        Cell(task.BestSingleSnrDb, "0.0"),
                        Cell(task.UnprotectedSnrDb, "0.0"),
                        Cell(task.SnrDb, "0.0"),
                    ],
                $"SNRs over the whole clip. The {phrases.Reference} sum is the same beam computed outside the network, "
                    + "with no quantising and no errors."
            );
        }
    }
}
