using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Experiments.Chaos;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;

namespace Earshot.Host.Printing;

/// <summary>A chaos campaign in a few lines: what was drawn, what failed and how to replay it.</summary>
internal static class ChaosPrinter
{
    public static string FileOf(ChaosFailure failure) => $"failure-{failure.Run}.yaml";

    public static void Print(Session session, ChaosSummary summary, string folder)
    {
        session.Out.WriteLine(
            $"{Wording.Count(summary.Runs, "run")} from seed {summary.Seed}, {summary.RadioRuns:N0} of them on a "
                + $"shared channel, with {Wording.Count(summary.Faults, "fault")}."
        );
        var profiles = summary
            .RunsByProfile.Where(runs => runs.Value > 0)
            .Select(runs => $"{runs.Value:N0} {runs.Key}");
        session.Out.WriteLine($"Profiles: {Wording.List(profiles.DefaultIfEmpty("none"))}.");
        var ran = Enum.GetValues<Profile>().Where(profile => summary.RunsByProfile[Wording.Name(profile)] > 0).ToList();
        var grades = new GradeNames(coded: ran.TrueForAll(ProfileTraits.HasCode));
        session.Out.WriteLine($"Frames: {grades.Describe(summary.Frames)}.");
        session.Out.WriteLine(
            $"Runs had up to {summary.MostNodes:N0} nodes and {Wording.Count(summary.MostFrames, "frame")}. "
                + $"{summary.StallCheckedRuns:N0} went on long enough after their faults to be checked for a stall."
        );
        if (summary.GroupedRuns > 0)
        {
            session.Out.WriteLine(
                $"{Wording.Count(summary.GroupedRuns, "run")} had groups, "
                    + $"in which a standby took over {Wording.Count(summary.Takeovers, "time")}."
            );
        }

        if (summary.AttackedRuns > 0)
        {
            session.Out.WriteLine(
                $"{Wording.Count(summary.AttackedRuns, "run")} had compromised nodes, which could read some sum "
                    + $"in {summary.ExposingRuns:N0}. There were {Wording.Count(summary.Evictions, "eviction")}."
            );
        }

        foreach (var notice in summary.Notices)
            session.Say(Tone.Note, "Note:", notice);
        foreach (var failure in summary.Failures)
        {
            session.Say(
                Tone.Bad,
                $"Run {failure.Run}:",
                $"{string.Join(' ', failure.Broken)} Replay: earshot run {Path.Combine(folder, FileOf(failure))}"
            );
        }

        if (summary.Verdict == Verdict.Interrupted)
            session.Say(Tone.Note, "Interrupted:", $"only {Wording.Count(summary.Runs, "run")} finished.");
        else if (summary.FailedRuns == 0)
            session.Say(Tone.Good, "Valid:", WhatHeld(summary, ran.Exists(ProfileTraits.HasCode)));
        else
            session.Say(Tone.Bad, "Invalid:", $"{Wording.Count(summary.FailedRuns, "run")} broke a guarantee.");
    }

    /// <param name="coded">Whether any run had a code, under which a sum past the limit may come out wrong.</param>
    private static string WhatHeld(ChaosSummary summary, bool coded) =>
        summary.AttackedRuns > 0
            ? "no hang, leak or state left behind, and no wrong sum that a profile promises to prevent."
            : $"no wrong sum{(coded ? " within the limit" : "")}, hang or state left behind. "
                + "No run had compromised nodes, so none was checked for leaks.";
}
