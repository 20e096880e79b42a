using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Radio.Energy;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;
using static Earshot.Reports.Runs.RadioPhrases;

namespace Earshot.Reports.Runs;

/// <summary>The report's part on a shared channel: pace, airtime, energy and batteries.</summary>
internal static class RadioSection
{
    /// <param name="priced">Whether to give the price, which says nothing under the cheapest profile.</param>
    public static void AddTo(Page page, RadioSpec radio, bool priced, IReadOnlyList<TaskResult> tasks)
    {
        page.Section("The radio and the batteries")
            .Paragraph(
                $"All nodes share one channel: {Describe(radio)}. Energy is the radio’s alone. "
                    + "The map above can be coloured by energy and by collisions."
                    + (
                        PowerDraw.Of(radio) is var draw && draw.Listening > draw.Sending
                            ? " This radio draws more to listen than to send, so the quietest nodes use the most."
                            : ""
                    )
            )
            .Table(
                ["Task", "Times real time", "Radio frames", "Collisions", "Airtime (s)", "Energy (J)"],
                tasks.Select(task =>
                    (string?[])
                        [
                            RunPhrases.Label(task.Name),
                            task.Radio!.RealTimeFactor is { } factor ? Figure(factor) : null,
                            $"{task.Traffic.RadioFrames:N0}",
                            $"{task.Traffic.Collisions:N0}",
                            Figure(task.Traffic.AirtimeMs!.Value / 1e3),
                            Figure(task.Traffic.EnergyMj!.Value / 1e3),
                        ]
                ),
                "A task keeps up if summing takes at most 1 times the time that its readings span. Airtime and energy "
                    + "are totals over the nodes that the task reached, from its start to its end."
            );
        string[] prices = priced ? ["Price in airtime", "Price in energy"] : [];
        var price = priced
            ? $"The price compares this run with a second one under the {ProfileTraits.CheapestName} profile, which "
                + "sends the same sum in the same batches, with no code and no masks. Collisions fall differently in "
                + "it, so a small difference is chance. "
            : "";
        page.Table(
            ["Task", .. prices, "First battery to end", "After", "Mean current (mA)"],
            tasks.Select(
                string?[] (task) =>
                    [RunPhrases.Label(task.Name), .. priced ? Price(task.Radio!) : [], .. Battery(task.Radio!)]
            ),
            $"{price}Each battery holds {radio.BatteryMah:#,0.###} mAh, and the summing is taken to go on at the "
                + "sensors’ pace, or without a pause if they have none."
        );
    }

    private static string?[] Price(RadioResult radio) =>
        [radio.Price?.Airtime.ToString("#,0.00 ×", null), radio.Price?.Energy.ToString("#,0.00 ×", null)];

    private static string?[] Battery(RadioResult radio) =>
        radio.Battery is { } battery
            ? [RunPhrases.Label(battery.Node), Lifetime(battery.Hours), Figure(battery.MeanMa)]
            : new string?[3];
}
