using Earshot.Emulation.Results;
using Earshot.Reports.Pages;
using static Earshot.Reports.Runs.RunTables;

namespace Earshot.Reports.Runs;

/// <summary>Each task's messages, bytes and latency.</summary>
internal static class TrafficSection
{
    public static void AddTo(Page page, IReadOnlyList<TaskResult> tasks)
    {
        page.Section("Traffic and latency").Slot("traffic");
        page.TableOf(
            [
                "Task",
                "Messages",
                "Sent again",
                "Rejected",
                "Sent (kB)",
                "Trees",
                "First tree (ms)",
                "Mean latency (ms)",
                "Age of a reading",
            ],
            tasks,
            task =>
                [
                    RunPhrases.Label(task.Name),
                    $"{task.Traffic.Messages:N0}",
                    $"{task.Traffic.Retries:N0}",
                    $"{task.Traffic.Rejected:N0}",
                    $"{task.Traffic.Bytes / 1e3:N1}",
                    $"{task.Trees:N0}",
                    Cell(task.FormedMs, "N1"),
                    Cell(task.Traffic.LatencyMs, "N1"),
                    task.ReadingAgeMs is { } age ? TaskPhrases.Duration(age) : null,
                ],
            "Latency is the time from asking for a frame to having its sum, "
                + "on the run's clock. The age is that of a frame's first reading when its sum arrives, "
                + "and includes the wait for the frame's other readings. Messages include acknowledgements."
        );
    }
}
