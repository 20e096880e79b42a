using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Reports.Pages;

namespace Earshot.Reports.Runs;

/// <summary>The map of the tree, and the faults that struck it.</summary>
internal static class NetworkSection
{
    public static void AddTo(Page page, IReadOnlyList<Fault> faults, IReadOnlyList<TaskResult> tasks)
    {
        page.Section("The tree and the sum").Slot("map");
        if (faults.Count > 0)
        {
            page.TableOf(["Fault", "When"], faults, fault =>
                [
                    fault.Describe(RunPhrases.Ids),
                    MapData.Struck(fault, tasks) ? RunPhrases.When(fault) : "never: the run ended first",
                ]
            );
        }
    }
}
