using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Radio.Mac;
using Earshot.Reports.Profiles;

namespace Earshot.Reports.Runs;

/// <summary>What a shared channel meant for a run, in the words that page and console share.</summary>
internal static class RadioPhrases
{
    public static string Name(RadioSpec radio) => RadioStandards.Of(radio).Name;

    public static string Describe(RadioSpec radio) =>
        $"{Name(radio)}, {(radio.Currents is null ? $"{radio.Chip}".ToUpperInvariant() : "own currents")}, "
        + (radio.Sleep ? "asleep between frames" : "always listening");

    /// <summary>A sentence on the slowest task and the first battery. Empty with no radio.</summary>
    public static string Headline(RunResult result)
    {
        var slowest = result.Tasks.Where(task => task.Radio?.KeepsUp is not null).MaxBy(t => t.Radio!.RealTimeFactor);
        var weakest = result.Tasks.Select(task => task.Radio?.Battery).OfType<BatteryLife>().MinBy(life => life.Hours);
        var late = result.Tasks.Where(TaskPhrases.IsLate).MaxBy(task => task.ReadingAgeMs);
        var delay = late is null
            ? ""
            : $" A reading can be {TaskPhrases.Duration(late.ReadingAgeMs!.Value)} old when its sum arrives.";
        string?[] parts =
        [
            slowest is null ? null
            : slowest.Radio!.KeepsUp == false ? $"“{RunPhrases.Label(slowest.Name)}” {Pace(slowest.Radio)}"
            : result.Tasks.Count == 1 ? "the task keeps up with its sensors"
            : result.Tasks.All(task => task.Radio!.KeepsUp == true) ? "every task keeps up with its sensors"
            : null,
            weakest is null ? null : $"the first battery ends after {Lifetime(weakest.Hours)}",
        ];
        return string.Join(", and ", parts.OfType<string>()) is not "" and var said
            ? $" On {Name(result.Scenario.Network.Radio!)} {said}.{delay}"
            : "";
    }

    /// <summary>A label and a line for each thing that was measured.</summary>
    /// <param name="priced">Whether to give the price, which says nothing under the cheapest profile.</param>
    public static IEnumerable<(string Label, string Text)> Lines(TaskResult task, bool priced)
    {
        if (task is not { Radio: { } radio, Traffic: var traffic })
            yield break;
        yield return (
            "radio",
            $"{Wording.Count(traffic.RadioFrames!.Value, "frame")}, {traffic.Collisions:N0} lost to collisions, "
                + $"{Figure(traffic.AirtimeMs!.Value / 1e3)} s of sending, {Figure(traffic.EnergyMj!.Value / 1e3)} J"
        );
        if (Pace(radio) is { } pace)
            yield return ("pace", pace);
        if (priced && radio.Price is { } price)
        {
            yield return (
                "price",
                $"{price.Airtime:#,0.00} times the airtime and {price.Energy:#,0.00} times the energy "
                    + $"of the same sum under the {ProfileTraits.CheapestName} profile"
            );
        }

        if (radio.Battery is { } battery)
        {
            yield return (
                "battery",
                $"ends first at {battery.Node}, after {Lifetime(battery.Hours)} at {Figure(battery.MeanMa)} mA"
                    + (radio.FramePeriodMs is null ? ", summing without a pause" : "")
            );
        }
    }

    /// <summary>Says whether the task keeps up with its sensors. Null if their readings have no known rate.</summary>
    public static string? Pace(RadioResult radio) =>
        radio.RealTimeFactor switch
        {
            null => null,
            > 1 and < 1.05 => "needs just over real time",
            > 1 and var factor => $"needs {factor:#,0.0} times real time",
            < 0.0001 => "keeps up, in under 0.01% of real time",
            var share => $"keeps up, in {Figure(100 * share.Value, digits: 2)}% of real time",
        };

    public static string Lifetime(double hours) =>
        hours switch
        {
            < 2 => $"{Figure(60 * hours, digits: 2)} minutes",
            < 72 => $"{Figure(hours, digits: 2)} hours",
            < 2 * 365.25 * 24 => $"{Figure(hours / 24, digits: 2)} days",
            _ => $"{Figure(hours / 24 / 365.25, digits: 2)} years",
        };

    /// <summary>
    /// Formats a number to the given significant digits, but never rounds away digits before the decimal point.
    /// </summary>
    public static string Figure(double value, int digits = 3)
    {
        var decimals = value > 0 ? Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(value)), 0, 9) : 0;
        return value.ToString($"#,0.{new string('#', decimals)}", null);
    }
}
