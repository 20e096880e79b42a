using Earshot.Emulation.Results;
using Earshot.Host.Terminal;
using Earshot.Inputs.Text;
using Earshot.Node.Setup;
using Earshot.Reports.Files;
using Earshot.Reports.Pages;
using Earshot.Reports.Profiles;
using Earshot.Reports.Runs;

namespace Earshot.Host.Printing;

/// <summary>
/// Prints the terminal summary of a run for <c>RunJob</c>: any towns, the network, a block for each other task, the
/// verdict and where the files are. It shares its phrases with the run's page, so that the two agree.
/// </summary>
internal static class RunPrinter
{
    public static void Print(Session session, RunResult result, NetworkPolicy policy, OutputFolder? folder)
    {
        const int mostTasks = 12;
        var phrases = new SchemePhrases(policy);
        var tasks = result.Tasks.Where(task => task.GroupOf is null).ToList();
        foreach (var town in result.Towns)
            TownPrinter.Print(session, new TownView(result, town), phrases);
        if (RunPhrases.Shortfall(result) is { } shortfall)
        {
            session.Say(Tone.Note, "Too few nodes:", shortfall);
            session.Out.WriteLine();
        }

        session.Say(
            Tone.Plain,
            "Network",
            $"{Wording.Count(result.Nodes, "node")}, {Wording.Count(result.Links, "link")}, "
                + $"{Wording.Name(result.Profile)} profile, seed {result.Seed}"
        );
        session.Say(Tone.Plain, "Code   ", phrases.CodeAndLimit);
        if (policy.Rosters is { } rules)
            session.Say(Tone.Plain, "Rosters", RosterPhrases.Describe(rules));
        var firstShort = tasks.Find(task => task.Shortfall is not null);
        if (result.Scenario.Network.Radio is { } radio)
            session.Say(Tone.Plain, "Radio  ", RadioPhrases.Describe(radio));
        if (result.Rooms.Count > 0)
        {
            session.Say(
                Tone.Plain,
                "Rooms  ",
                Wording.List(
                    result.Rooms.Select(room =>
                        room.Rt60S is { } seconds ? $"{room.Name} (RT60 {seconds:0.00} s)" : room.Name
                    )
                )
            );
        }

        var listened = RunPhrases.AttackersListen(result.Scenario.Compromised);
        var priced = ProfileTraits.HasPrice(result.Profile);
        foreach (var task in tasks.Take(mostTasks))
            Print(session, task, phrases, led: ReferenceEquals(task, firstShort), listened, priced);

        session.Out.WriteLine();
        if (tasks.Count > mostTasks)
            session.Say(Tone.Note, "Note:", $"{Wording.Count(tasks.Count - mostTasks, "more task")} in result.json.");

        if (result.Leak is { } leak)
            session.Say(Tone.Plain, "Leak check:", RosterPhrases.Leak(leak));
        foreach (var notice in GroupRemarks.Fold(result, result.Notices))
            session.Say(Tone.Note, "Note:", notice);
        foreach (var failure in GroupRemarks.Fold(result, result.Failures))
            session.Say(Tone.Bad, "Failed:", failure);
        if (result.Verdict == Verdict.Valid && phrases.UnnoticedFrames(result) is { } unnoticed)
            session.Say(Tone.Note, "Valid:", $"every check held, but {unnoticed}");
        else if (result.Verdict == Verdict.Valid)
            session.Say(Tone.Good, "Valid:", "every check held.");
        else if (result.Verdict == Verdict.Interrupted)
            session.Say(Tone.Note, "Interrupted:", "the frames finished so far are kept.");
        if (folder is not null)
            session.Say(Tone.Plain, "Files in", $"{folder.Root}: {FilesIn(folder, result)}");
    }

    /// <summary>The groups' own files are left unnamed, because they would crowd out the page and the totals.</summary>
    private static string FilesIn(OutputFolder folder, RunResult result)
    {
        var ofGroups = result.Tasks.Where(task => task.GroupOf is not null).SelectMany(RunFiles.OutputsOf).ToHashSet();
        var named = folder.Written.Where(name => !name.Contains('/') && !ofGroups.Contains(name));
        return Wording.List(named.Concat(result.Towns.Select(town => TownFiles.PlanName(town.Name))))
            + (ofGroups.Count > 0 ? ", and each group's own" : "");
    }

    /// <param name="led">Whether the first line has already told of its shortfall.</param>
    /// <param name="listened">Whether any compromised node tried to read a sum.</param>
    /// <param name="priced">Whether to give the price on a radio.</param>
    private static void Print(
        Session session,
        TaskResult task,
        SchemePhrases phrases,
        bool led,
        bool listened,
        bool priced
    )
    {
        var reach =
            task.Limit is null ? ""
            : task.Members.Count > task.Limit ? $", {task.Members.Count - task.Limit:N0} past the limit"
            : ", within the limit";
        var recovered = TaskPhrases.Recovered(task) is { } share ? $"; {share}" : "";
        var behind = task.Radio is { KeepsUp: false } ? "; too slow for its sensors" : "";
        session.Out.WriteLine();
        session.Say(
            task.CompleteFrames == task.Frames.Total && behind == "" ? Tone.Good : Tone.Note,
            task.Name,
            $"from {task.Query}: {Wording.Count(task.Members.Count, "member")}{reach}{recovered}{behind}"
        );
        Line("members", Wording.List(task.Members.DefaultIfEmpty("none"), 8));
        if (!led && TaskPhrases.Shortfall(task) is { } shortfall)
            Line("too few", shortfall);
        Line("frames", phrases.Grades.Describe(task.Frames));
        if (task.CompleteFrames < task.Frames.Decoded)
        {
            Line(
                "complete",
                $"{Wording.Count(task.CompleteFrames, "frame")} with all {task.Asked:N0} nodes that it asked for"
            );
        }

        if (task.DecodeChance is { } chance)
        {
            Line("chance", $"{TaskPhrases.Odds(chance)} that a frame decodes");
        }

        if (task.Recovery?.Value is { } sample)
        {
            Line(
                "attacked",
                $"{Wording.Count(sample.Tried, "undecodable frame")}, {sample.Exact:N0} recovered whole; "
                    + "earshot audit tries more attacks"
            );
        }

        if (task.Absences.Count > 0)
            Line("absent", Wording.List(task.Absences.Select(Describe), 4));
        if (task.Evictions.Count > 0)
            Line("evicted", Wording.List(task.Evictions.Select(RosterPhrases.Describe), 4));
        if (task.SnrDb is not null)
        {
            Line(
                "SNR",
                $"{task.SnrDb:0.0} dB {phrases.SumLabel}, {task.UnprotectedSnrDb:0.0} dB "
                    + $"{phrases.Reference}, {task.BestSingleSnrDb:0.0} dB at the best single node"
            );
        }

        if (task.Estoi is not null)
        {
            Line(
                "ESTOI",
                $"{task.Estoi:0.00} {phrases.SumLabel}, {task.UnprotectedEstoi:0.00} {phrases.Reference}, "
                    + $"{task.BestSingleEstoi:0.00} at the best single node"
                    + (task.AttackerEstoi > task.Estoi ? $", {task.AttackerEstoi:0.00} if the query node attacks" : "")
            );
        }

        if (task.LargestShare is { } largest)
            Line("power", $"{largest:0%} from {task.LargestShareNode}, the largest share of any member");

        if (task.Rows.Count > 0)
        {
            Line(
                "values",
                $"{task.Rows.Count(row => row.Value is not null):N0} of {Wording.Count(task.Rows.Count, "row")}"
            );
        }

        if (task.Attack is { } attack)
        {
            Line("attack", Wording.List(attack.Nodes.Select(node => $"{node.Key} ({node.Value})"), 6));
            var speech = attack.Estoi is { } estoi ? $", ESTOI {estoi:0.00}" : "";
            Line("learned", listened ? Describe(attack) + speech : "not measured: no attempt on the readings");
        }

        var traffic = task.Traffic;
        var retries = traffic.Retries == 0 ? "" : $" ({traffic.Retries:N0} sent again)";
        var rejected = traffic.Rejected == 0 ? "" : $", {traffic.Rejected:N0} rejected";
        var latency = traffic.LatencyMs is { } mean ? $", {mean:#,0.#} ms from asking to having a frame" : "";
        Line(
            "traffic",
            $"{Wording.Count(traffic.Messages, "message")}{retries}{rejected}, {traffic.Bytes / 1e3:#,0.#} kB{latency}"
        );
        if (TaskPhrases.Age(task) is { } age)
        {
            Line(
                "age",
                age
                    + (
                        TaskPhrases.IsLate(task) && task.Rows.Count > task.Frames.Total
                            ? "; lower sensors.table.rows_per_frame for fresher sums"
                            : ""
                    )
            );
        }

        foreach (var (label, text) in RadioPhrases.Lines(task, priced))
            Line(label, text);

        void Line(string label, string text) => session.Say($"  {label,-8} {text}");
    }

    private static string Describe(AttackResult attack)
    {
        if (attack.Reached.Count == 0)
        {
            return attack.FramesRecovered > 0
                ? $"{attack.FramesRecovered:0.#%} of frames"
                : "no honest node's readings";
        }

        var part = attack.SmallestPart is { } fewest ? $", as few as {fewest:N0} apart" : "";
        var snr = attack.SnrDb is { } decibels ? $", SNR {decibels:0.0} dB" : "";
        var away = attack.FarthestM is { } metres ? $" up to {metres:#,0.#} m away" : "";
        return $"{Wording.Count(attack.Reached.Count, "honest node")}{away}{part}: "
            + $"{attack.FramesRecovered:0.#%} of frames and {attack.ReadingsRecovered:0.#%} of readings exact{snr}";
    }

    private static string Describe(Absence absence) =>
        absence.UntilFrame == absence.Frame + 1
            ? $"{Wording.List(absence.Nodes, 3)} in frame {absence.Frame}"
            : $"{Wording.List(absence.Nodes, 3)} in frames {absence.Frame}-{absence.UntilFrame - 1}";
}
