using Earshot.Emulation.Results;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Runs;

/// <summary>
/// Phrases that qualify one task's outcome, such as too few members or frames that an attacker could recover. The page
/// and the terminal summary share them.
/// </summary>
internal static class TaskPhrases
{
    // A smaller share of values could be right by luck. Attacks in a scenario are graded by the same threshold.
    private const double NotableShare = 0.05;
    private const double NotableWaitMs = 10_000;

    /// <summary>
    /// Words to follow the task's name, saying how few nodes it found. Null if it found most of those that it asked
    /// for.
    /// </summary>
    public static string? Shortfall(TaskResult task)
    {
        if (task.Shortfall is not { } shortfall)
        {
            return null;
        }

        var whom = shortfall.Possible == shortfall.Asked ? "them" : $"the {shortfall.Possible:N0} that it can have";
        var remedy =
            task.RangeNeededM is { } range ? $"; a range of {range:0.#####} m would connect {whom}"
            : shortfall.Possible == task.Members.Count ? "; the network has no more within its bound"
            : "";
        return $"found only {task.Members.Count:N0} of the {shortfall.Asked:N0} nodes that it asked for{remedy}";
    }

    /// <summary>
    /// States the chance that a frame decodes. Null if the task is within the limit, or the chance cannot be computed,
    /// as when nodes are compromised.
    /// </summary>
    public static string? Chance(TaskResult task) =>
        task.DecodeChance is { } chance ? $"a frame’s chance of decoding is {Odds(chance)}" : null;

    /// <summary>
    /// The SNR and the intelligibility, to end a clause about what the query node heard. Empty unless the talker is
    /// simulated.
    /// </summary>
    public static string Quality(TaskResult task) =>
        (task.SnrDb is { } decibels ? $", at an SNR of {decibels:0.0} dB" : "")
        + (task.Estoi is { } estoi ? $" and an intelligibility of {Measurements.Score(estoi)}" : "");

    /// <summary>Says how old a reading is when its sum arrives. Null if that is not known.</summary>
    public static string? Age(TaskResult task) =>
        task.ReadingAgeMs is { } age ? $"a frame’s first reading is {Duration(age)} old when its sum arrives" : null;

    /// <summary>
    /// Whether readings wait so long that the latency alone would mislead.
    /// </summary>
    public static bool IsLate(TaskResult task) => task.ReadingAgeMs - task.Traffic.LatencyMs >= NotableWaitMs;

    public static string Duration(double milliseconds) =>
        milliseconds switch
        {
            < 1e3 => $"{RadioPhrases.Figure(milliseconds, digits: 2)} ms",
            < 120e3 => $"{RadioPhrases.Figure(milliseconds / 1e3, digits: 2)} s",
            _ => RadioPhrases.Lifetime(milliseconds / 3600e3),
        };

    /// <summary>Formats a chance so that rounding never shows it as 0% or 100%.</summary>
    public static string Odds(double chance) =>
        chance switch
        {
            < 1e-6 => "under one in a million",
            < 0.001 => $"1 in {Rounded(1 / chance):N0}",
            > 0.999 => "over 99.9%",
            < 0.01 or > 0.99 => $"{chance:0.0%}",
            _ => $"{chance:0%}",
        };

    /// <summary>
    /// Says how much a compromised query node would recover by attacking the undecodable frames. Null if no attack was
    /// tried, or the attacks gained nothing worth noting.
    /// </summary>
    public static string? Recovered(TaskResult task)
    {
        if (task.Recovery?.Value is not { } recovery)
            return null;
        var values =
            recovery.Values - recovery.Share >= NotableShare ? $"about {recovery.Values:0%} of the values" : null;
        var what = (recovery.Exact, values) switch
        {
            (0, _) => values,
            (_, null) => ShareOf(task, recovery),
            _ => $"{ShareOf(task, recovery)} and {values}",
        };
        return what is null ? null : $"a compromised query node would recover {what}";
    }

    private static string ShareOf(TaskResult task, RecoveryResult recovery)
    {
        var (total, sampled) = (task.Frames.Total, recovery.Tried < task.Frames.Undecodable);
        return sampled ? $"about {Math.Max(0.01, recovery.Share):0%} of the frames"
            : recovery.Share < 1 ? $"{task.Frames.Decoded + recovery.Exact:N0} of the {total:N0} frames"
            : total == 1 ? "the frame"
            : "every frame";
    }

    private static double Rounded(double value)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Math.Round(value / unit) * unit;
    }
}
