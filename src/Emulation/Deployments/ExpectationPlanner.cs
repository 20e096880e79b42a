using Earshot.Acoustics;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Scenarios;

namespace Earshot.Emulation.Deployments;

/// <summary>Checks a scenario's expect key against its layout and its sensors.</summary>
internal static class ExpectationPlanner
{
    /// <summary>Refuses expectations that no run could meet.</summary>
    public static void Check(Scenario scenario, Layout layout)
    {
        foreach (var (i, expectation) in scenario.Expect.Index())
        {
            if (expectation.SnrDb is not null && scenario.Sensors.Acoustic is null)
            {
                throw scenario.Error(
                    $"expect.{i}.snr_db",
                    "Only a simulated talker has an SNR.",
                    "Remove snr_db, or use sensors.acoustic."
                );
            }

            if (
                (expectation.Estoi ?? expectation.EstoiBelow) is not null
                && scenario.Sensors.Acoustic is not { Rate: >= CleanSpeech.LowestRate }
            )
            {
                throw scenario.Error(
                    $"expect.{i}.{(expectation.Estoi is null ? "estoi_below" : "estoi")}",
                    $"Only a talker simulated at {CleanSpeech.LowestRate} Hz or more has an ESTOI.",
                    "Remove this condition, or use sensors.acoustic at such a rate."
                );
            }

            foreach (var id in expectation.Members ?? [])
                layout.Require(id, scenario, $"expect.{i}.members");
        }
    }
}
