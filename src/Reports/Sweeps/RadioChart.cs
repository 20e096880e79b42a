using Earshot.Experiments.Trials;
using Earshot.Reports.Profiles;
using static Earshot.Experiments.Trials.Metric.OfRadio;

namespace Earshot.Reports.Sweeps;

/// <summary>A chart that a sweep has only if its runs share a channel.</summary>
internal sealed record RadioChart(string File, Metric Metric, string Title, string Axis, string Caption)
{
    public static IReadOnlyList<RadioChart> All { get; } =
    [
        new(
            "sweep-pace.svg",
            RealTimeFactor,
            "Time needed on the radio",
            "times real time",
            "The time spent summing, over the time that the readings span. Up to 1, the task keeps up."
        ),
        new("sweep-airtime.svg", Airtime, "Airtime", "ms", "The time spent sending, over all nodes."),
        new("sweep-collisions.svg", Collisions, "Collisions", "radio frames", "Frames lost to another on the air."),
        new("sweep-energy.svg", Energy, "Energy", "mJ", "All radios that the task reached, from its start to its end."),
        new(
            "sweep-price.svg",
            AirtimePrice,
            "Price in airtime",
            $"times the {ProfileTraits.CheapestName} profile",
            $"Against a second run under the {ProfileTraits.CheapestName} profile, which sends the same batches with "
                + "no code and no masks. Under that profile itself the price is 1."
        ),
        new(
            "sweep-price-energy.svg",
            EnergyPrice,
            "Price in energy",
            $"times the {ProfileTraits.CheapestName} profile",
            "Against the same second run."
        ),
        new(
            "sweep-battery.svg",
            BatteryHours,
            "Life of the first battery to end",
            "hours",
            "If the summing goes on at the sensors’ pace, and the battery feeds the radio alone."
        ),
    ];
}
