using Earshot.Emulation;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Chaos;

/// <summary>One run of a campaign, and the guarantees that it broke.</summary>
/// <param name="Result">Null if the run threw.</param>
internal sealed record ChaosRun(Scenario Scenario, RunResult? Result, IReadOnlyList<string> Broken)
{
    /// <summary>The wrong sums that attackers caused under a profile that does not promise to notice them.</summary>
    public int UnnoticedWrongFrames =>
        Result is null || DetectsNoise(Result) ? 0 : WrongFramesUnderAttack(Result).Sum(task => task.Frames);

    /// <summary>An exception fails this run alone, so the campaign goes on and keeps a scenario to replay it.</summary>
    public static ChaosRun Of(Scenario scenario, Func<RunResult> emulate)
    {
        try
        {
            var result = emulate();
            return new(result.Scenario, result, BrokenBy(result));
        }
        catch (Exception error)
            when (error.GetBaseException()
                    is not (InputException or IOException or OutOfMemoryException or OperationCanceledException)
            )
        {
            var cause = error.GetBaseException();
            return new(scenario, null, [$"The run threw {cause.GetType().Name}: {cause.Message}"]);
        }
    }

    /// <summary>Drops each fault that the failure does not need.</summary>
    public ChaosRun Shrink(Func<Scenario, RunResult> emulate)
    {
        var least = this;
        for (var i = Scenario.Faults.Count - 1; i >= 0; i--)
        {
            var simpler = least.Scenario with { Faults = [.. least.Scenario.Faults.Where((_, other) => other != i)] };
            if (Of(simpler, () => emulate(simpler)) is { Broken: [_, ..] } failed)
                least = failed;
        }

        return least;
    }

    /// <summary>
    /// The run's failures, and any wrong sum that an honest query node accepted although the profile has a code. The
    /// drawn attackers never report false readings. They may send noise, but a code must detect that.
    /// </summary>
    private static List<string> BrokenBy(RunResult result) =>
        [
            .. result.Failures,
            .. WrongFramesUnderAttack(result)
                .Where(task => task.Frames > 0 && DetectsNoise(result))
                .Select(task =>
                    $"{task.Name}: {Wording.Count(task.Frames, "frame")} gave a wrong sum, with no false reading in it."
                ),
        ];

    private static bool DetectsNoise(RunResult result) => ProfileSettings.SchemeOf(result.Scenario).Coding.HasParity;

    private static IEnumerable<(string Name, int Frames)> WrongFramesUnderAttack(RunResult result)
    {
        var compromised = result.Scenario.Compromised.Select(node => node.Node).ToHashSet();
        var mayOverflow = result.Scenario.Sensors is { Table: null, Random: null };
        return result
            .Tasks.Where(task => compromised.Count > 0 && !compromised.Contains(task.Query))
            .Where(task => !task.Takeovers.Any(takeover => compromised.Contains(takeover.Node)))
            .Select(task => (task.Name, task.Frames.Miscorrected + (mayOverflow ? 0 : task.Frames.Overflowed)));
    }
}
