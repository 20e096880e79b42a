using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using static Earshot.Reports.Runs.RunTables;

namespace Earshot.Reports.Runs;

/// <summary>
/// The section on what the compromised nodes did read, and on what the leak checker says that they could have read.
/// </summary>
internal static class AttackSection
{
    /// <param name="audio">Whether the readings are sound, whose quality is given as an SNR.</param>
    public static void AddTo(Page page, RunResult result, bool audio)
    {
        AddFindings(page, result.Tasks, result.Scenario.Compromised, audio);
        if (result.Leak is { } leak)
            page.Notice(leak.ClaimHolds == false ? Tone.Bad : Tone.Plain, "Leak check:", RosterPhrases.Leak(leak));
    }

    private static void AddFindings(
        Page page,
        IReadOnlyList<TaskResult> tasks,
        IReadOnlyList<CompromisedSpec> attackers,
        bool audio
    )
    {
        // Only some of a town's many groups fit in the table, so those that leaked the most come first.
        var attacked = tasks
            .Where(task => task.Attack is not null)
            .OrderByDescending(task => task.GroupOf is null ? int.MaxValue : task.Attack!.Reached.Count)
            .ToList();
        if (attacked.Count == 0)
            return;
        var compromised = Wording.List(
            attackers.Select(attacker => $"{RunPhrases.Label(attacker.Node)} ({attacker.Behaviour})")
        );
        page.Section("What the attacker learns").Paragraph($"Compromised: {compromised}.");
        if (!RunPhrases.AttackersListen(attackers))
        {
            page.Paragraph("These behaviours make no attempt on the readings. earshot audit tries those that do.");
            return;
        }

        page.TableOf(
            [
                "Task",
                "Honest nodes reached",
                "Farthest (m)",
                "Smallest group read",
                "Frames recovered",
                "Readings recovered",
                audio ? "SNR (dB)" : "RMS error",
            ],
            attacked,
            task =>
                [
                    RunPhrases.Label(task.Name),
                    $"{task.Attack!.Reached.Count:N0}",
                    Cell(task.Attack.FarthestM, "N1"),
                    Cell(task.Attack.SmallestPart, "N0"),
                    $"{task.Attack.FramesRecovered:0.#%}",
                    $"{task.Attack.ReadingsRecovered:0.#%}",
                    audio ? Cell(task.Attack.SnrDb, "0.0") : Cell(task.Attack.RmsError, "G3"),
                ],
            "A node is reached if its readings are in a sum that the attackers read in at least 5% of frames. "
                + "Recovered means exactly right."
        );
    }
}
