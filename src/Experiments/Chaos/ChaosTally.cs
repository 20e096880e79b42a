using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Schemes.Profiles;

namespace Earshot.Experiments.Chaos;

/// <summary>Counts a campaign's runs as they end, in any order. Its size does not grow with their number.</summary>
internal sealed class ChaosTally
{
    private const int MostFailuresKept = 10;

    private readonly Lock counting = new();
    private readonly SortedList<int, ChaosRun> firstFailures = [];
    private readonly Dictionary<Profile, int> runsByProfile = ProfileCatalog.Names.ToDictionary(name => name, _ => 0);
    private FrameCounts frames = new();
    private int runs;
    private int attackedRuns;
    private int exposingRuns;
    private int partlyCheckedRuns;
    private int radioRuns;
    private int stallCheckedRuns;
    private int groupedRuns;
    private long takeovers;
    private int mostFrames;
    private int mostNodes;
    private int failedRuns;
    private long evictions;
    private long faults;
    private long unnoticedFrames;

    public void Add(int number, ChaosRun run)
    {
        var (scenario, leak) = (run.Scenario, run.Result?.Leak);
        lock (counting)
        {
            runs++;
            runsByProfile[scenario.Profile]++;
            unnoticedFrames += run.UnnoticedWrongFrames;
            attackedRuns += leak is not null ? 1 : 0;
            exposingRuns += leak?.Frames > 0 ? 1 : 0;
            partlyCheckedRuns += leak is { ClaimHolds: null } ? 1 : 0;
            radioRuns += scenario.Network.Radio is not null ? 1 : 0;
            stallCheckedRuns += run.Result?.WasCheckedForStalls == true ? 1 : 0;
            groupedRuns += run.Result?.Towns.Count > 0 ? 1 : 0;
            takeovers += run.Result?.Tasks.Sum(task => task.Takeovers.Count) ?? 0;
            mostFrames = Math.Max(mostFrames, run.Result?.Tasks[0].Frames.Total ?? 0);
            mostNodes = Math.Max(mostNodes, run.Result?.Nodes ?? 0);
            faults += scenario.Faults.Count;
            foreach (var task in run.Result?.Tasks ?? [])
                (frames, evictions) = (Sum(frames, task.Frames), evictions + task.Evictions.Count);
            if (run.Broken.Count == 0)
                return;
            failedRuns++;
            firstFailures.Add(number, run with { Result = null });
            if (firstFailures.Count > MostFailuresKept)
                firstFailures.RemoveAt(MostFailuresKept);
        }
    }

    /// <param name="shrink">Simplifies each failure that is kept.</param>
    public ChaosSummary Summary(long seed, int planned, IEnumerable<string> notices, Func<ChaosRun, ChaosRun> shrink)
    {
        lock (counting)
        {
            var failures =
                from failure in firstFailures
                let least = shrink(failure.Value)
                select new ChaosFailure(failure.Key, least.Broken, least.Scenario.ToYaml());
            string[] partial =
                partlyCheckedRuns == 0
                    ? []
                    : [$"In {Wording.Count(partlyCheckedRuns, "run")} the leak check was partial, and shows nothing."];
            string[] unnoticed =
                unnoticedFrames == 0
                    ? []
                    :
                    [
                        $"Attackers made an honest query node accept a wrong sum in "
                            + $"{Wording.Count(unnoticedFrames, "frame")}, under profiles with no code. "
                            + "Those notice noise only if it makes a row of a table impossible.",
                    ];
            return new ChaosSummary(
                1,
                seed,
                failedRuns > 0 ? Verdict.Invalid
                    : runs < planned ? Verdict.Interrupted
                    : Verdict.Valid,
                runs,
                runsByProfile.ToDictionary(count => Wording.Name(count.Key), count => count.Value),
                attackedRuns,
                exposingRuns,
                evictions,
                radioRuns,
                faults,
                frames,
                failedRuns,
                [.. failures],
                [.. notices, .. partial, .. unnoticed]
            )
            {
                StallCheckedRuns = stallCheckedRuns,
                GroupedRuns = groupedRuns,
                Takeovers = takeovers,
                MostFrames = mostFrames,
                MostNodes = mostNodes,
            };
        }
    }

    private static FrameCounts Sum(FrameCounts a, FrameCounts b) =>
        new(
            a.Decoded + b.Decoded,
            a.Undecodable + b.Undecodable,
            a.Miscorrected + b.Miscorrected,
            a.Overflowed + b.Overflowed,
            a.Lost + b.Lost
        )
        {
            Withheld = a.Withheld + b.Withheld,
        };
}
