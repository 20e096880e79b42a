using Earshot.Adversary.Attacks;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;
using Earshot.Reports.Trials;

namespace Earshot.Reports.Runs;

/// <summary>
/// Puts a whole run into words, above all the sentence that heads its page. The page's sections and the terminal
/// summary also use its helpers to shorten ids and names. Phrases about a single task are in <see cref="TaskPhrases"/>.
/// </summary>
internal static class RunPhrases
{
    private const int LongestLabel = 40;
    private const int MostTasksByName = 2;

    /// <summary>An id, name or time of the user's, cut to a length that the page has room for.</summary>
    public static string Label(string text) => Cut(text, LongestLabel);

    public static string Cut(string text, int most) =>
        text.Length <= most ? text : $"{text[..(char.IsLowSurrogate(text[most - 1]) ? most - 2 : most - 1)]}…";

    /// <summary>The page's headline: what each task got, and what any attackers learned.</summary>
    public static string Answer(RunResult result)
    {
        var ordinary = result.Tasks.Index().Where(task => task.Item.GroupOf is null).ToList();
        var tasks = ordinary.ConvertAll(task => task.Item);
        IEnumerable<string> others =
            tasks.Count > MostTasksByName
                ? [OfMany(tasks) + OfIncomplete(tasks) + OfIntelligibility(tasks) + OfMostExposed(tasks)]
                : ordinary.Select(task => OfOne(task.Item, result.Deployment.Tasks[task.Index].Spec.Aggregate));
        var towns = result.Towns.Select(town => OfTown(new TownView(result, town)));
        var outcome = string.Join("; ", towns.Concat(others));
        if (result.Scenario.Compromised.Count > 0)
            outcome += $"; {OfAttack(result, result.Tasks)}";
        var lead = Shortfall(result) is { } shortfall ? $"{shortfall} " : "";
        return result.Verdict switch
        {
            Verdict.Invalid => $"{lead}A check failed: {outcome}.",
            Verdict.Interrupted => $"{lead}The run was interrupted: {outcome}.",
            _ => $"{lead}{char.ToUpperInvariant(outcome[0])}{outcome[1..]}.",
        };
    }

    /// <summary>
    /// A sentence on the first task that found far fewer nodes than it asked for, if any did. Groups are left out,
    /// because their town's coverage tells of them.
    /// </summary>
    public static string? Shortfall(RunResult result)
    {
        var fewer = result.Tasks.Where(task => task is { Shortfall: not null, GroupOf: null }).ToList();
        if (fewer is not [var first, .. var others])
            return null;

        var more = others.Count == 0 ? "" : $" {Wording.Count(others.Count, "more task")} fell far short too.";
        return $"“{Label(first.Name)}” {TaskPhrases.Shortfall(first)}.{more}";
    }

    public static string When(Fault fault)
    {
        var from =
            fault.Frame is { } frame ? $"frame {frame:N0}"
            : fault.At is { } at ? Wording.Time(at)
            : null;
        var until =
            fault.UntilFrame is { } last ? $"frame {last:N0}"
            : fault.Until is { } end ? Wording.Time(end)
            : null;
        return from is null && until is null ? "throughout" : $"from {from ?? "the start"} until {until ?? "the end"}";
    }

    public static string Ids(IEnumerable<string> ids) => Wording.List(ids.Select(Label), 5);

    /// <summary>
    /// Whether any compromised node tries to read sums. If none does, what they overheard was never analysed, so the
    /// run says nothing about privacy.
    /// </summary>
    public static bool AttackersListen(IEnumerable<CompromisedSpec> compromised) =>
        compromised.Any(node => AttackCatalog.FindBehaviour(node.Behaviour)?.Goal == Goal.Read);

    private static string OfTown(TownView view) =>
        TownPhrases.Headline(view) + OfIntelligibility(view.Tasks) + OfMostExposed(view.Tasks);

    private static string OfOne(TaskResult task, Aggregate aggregate)
    {
        var odds =
            TaskPhrases.Chance(task) is { } chance ? $" ({chance})"
            : task.Members.Count > task.Limit && task.Frames.Decoded > 0 ? " (past the limit, that is not assured)"
            : "";
        var recovered =
            TaskPhrases.Recovered(task) is { } share ? $", but {share}"
            : task.Recovery?.Value is { } none ? $", and attacks on its sum recovered 0 of {none.Tried:N0} tried"
            : task.Frames.Undecodable > 0 ? ", and no attack was tried"
            : "";
        return $"{Outcome(task, aggregate)}{odds}{recovered}";
    }

    private static string Outcome(TaskResult task, Aggregate aggregate)
    {
        var (name, frames, members) = ($"“{Label(task.Name)}”", task.Frames, task.Members.Count);
        if (members == 0)
            return $"the task {name} found no members";
        var with =
            $"with {Wording.Count(members, "node")}"
            + $"{(members > task.Limit ? $", {members - task.Limit:N0} past the limit" : "")}, {name}";
        if (frames.Total == 0)
            return $"{with} finished no frame";
        if (frames.Decoded == 0)
        {
            return frames.Undecodable < frames.Total ? $"{with} got no frame right"
                : frames.Total == 1 ? $"{with} did not decode its one frame"
                : $"{with} decoded none of its {frames.Total:N0} frames";
        }

        var share =
            frames.Decoded < frames.Total
                ? $" in {frames.Decoded:N0} of {frames.Total:N0} frames"
                : frames.Total switch
                {
                    1 => "",
                    2 => " in both frames",
                    _ => $" in all {frames.Total:N0} frames",
                };
        var partial =
            members < task.Asked ? $", but never of all {task.Asked:N0} nodes that it asked for"
            : task.CompleteFrames < frames.Decoded
                ? $", {frames.Decoded - task.CompleteFrames:N0} of them without some members"
            : "";
        return $"{with} got the true {Wording.Name(aggregate)}{share}{partial}" + TaskPhrases.Quality(task);
    }

    /// <summary>What the compromised nodes learned of these tasks.</summary>
    public static string OfAttack(RunResult result, IReadOnlyList<TaskResult> tasks)
    {
        var attackers = Wording.Count(result.Scenario.Compromised.Count, "compromised node");
        if (!AttackersListen(result.Scenario.Compromised))
            return $"{attackers} made no attempt on the readings";
        if (tasks.Any(task => task.Attack is null))
            return $"what {attackers} learned was not measured";
        var reached = tasks.SelectMany(task => task.Attack?.Reached ?? []).Distinct().Count();
        return $"{attackers} reached {(reached == 0 ? "no honest node" : Wording.Count(reached, "honest node"))}"
            + (
                tasks.Max(task => task.Attack?.Estoi) is { } estoi
                    ? $" and heard the talker at an intelligibility of {Measurements.Score(estoi)}"
                    : ""
            );
    }

    private static string OfIncomplete(IReadOnlyList<TaskResult> tasks) =>
        tasks.Count(task => task.CompleteFrames < task.Frames.Decoded) is > 0 and var incomplete
            ? $", though in {incomplete:N0} some sums lack nodes"
            : "";

    private static string OfIntelligibility(IReadOnlyList<TaskResult> tasks) =>
        tasks.Where(task => task.Estoi is not null).OrderBy(task => task.Estoi).ToList() is [var least, .., var most]
            ? $", at an intelligibility from {Measurements.Score(least.Estoi!.Value)} in “{Label(least.Name)}” "
                + $"to {Measurements.Score(most.Estoi!.Value)} in “{Label(most.Name)}”"
            : "";

    /// <summary>A clause on the task whose undecodable frames give the most away. Empty if none does.</summary>
    public static string OfMostExposed(IReadOnlyList<TaskResult> tasks) =>
        tasks.Where(task => TaskPhrases.Recovered(task) is not null).MaxBy(task => task.RecoverableValues) is { } most
            ? $", but in “{Label(most.Name)}” {TaskPhrases.Recovered(most)}"
            : "";

    private static string OfMany(IReadOnlyList<TaskResult> tasks)
    {
        var (whole, none) = (0, 0);
        foreach (var task in tasks)
        {
            none += task.Frames.Decoded == 0 ? 1 : 0;
            whole += task.Frames.Decoded > 0 && task.Frames.Decoded == task.Frames.Total ? 1 : 0;
        }

        var some = tasks.Count - whole - none;
        return whole == tasks.Count ? $"all {whole:N0} tasks got the true result in every frame"
            : none == tasks.Count ? $"none of the {none:N0} tasks got a frame right"
            : $"of {tasks.Count:N0} tasks, {whole:N0} got the true result in every "
                + $"frame{(some > 0 ? $", {some:N0} in some" : "")}{(none > 0 ? $" and {none:N0} in none" : "")}";
    }
}
