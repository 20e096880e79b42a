using Earshot.Acoustics;
using Earshot.Adversary;
using Earshot.Adversary.Conducts;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;
using Earshot.Node;
using Earshot.Node.Messages;
using Earshot.Node.Words;
using Earshot.Query;

namespace Earshot.Emulation.Audit;

/// <summary>A scenario's compromised nodes: hands them to the coalition before the run, and has its findings graded after.</summary>
internal sealed class Compromise
{
    public const int DefaultBudget = 10_000;

    private const int Askings = 3;

    private readonly Scenario scenario;
    private readonly Dictionary<int, string> roles = [];
    private readonly Dictionary<int, MemberChoice> choices = [];
    private readonly List<(int FirstFrame, Calibration Calibration)>[] calibrations;
    private readonly Coalition coalition;

    /// <param name="scenario">With its own tasks only.</param>
    /// <param name="tasks">Those, and then the repeats.</param>
    public Compromise(Scenario scenario, Layout layout, NetworkPolicy policy, PlannedTask[] tasks)
    {
        this.scenario = scenario;
        calibrations = [.. tasks.Select(_ => new List<(int, Calibration)>())];
        foreach (var (i, spec) in scenario.Compromised.Index())
        {
            var (key, node) = ($"compromised.{i}", layout.Require(spec.Node, scenario, $"compromised.{i}.node"));
            Check(spec, key, isQuery: tasks.Any(task => task.Query == node));
            roles[node] = spec.Behaviour;
            if (spec.Behaviour == Behaviours.Corridor)
                choices[node] = CorridorBuilder.Choice(policy, node, spec.Members?.Select((id, k) => layout.Require(id, scenario, $"{key}.members.{k}")).ToArray());
        }

        string[] names = [.. tasks.Select(task => task.Name)];
        coalition = new Coalition(policy, roles, node => layout.Ids[node], task => names[task]);
    }

    public IEnumerable<int> Nodes => roles.Keys;

    /// <summary>A query node that repeats starts further tasks over the same readings. They come after the scenario's own.</summary>
    public static Scenario WithRepeats(Scenario scenario) => Repeated(scenario).Any()
        ? scenario with { Tasks = [.. scenario.Tasks, .. Repeated(scenario).Select(task => scenario.Tasks[task] with { Name = $"{scenario.TaskName(task)} again" })] }
        : scenario;

    public Conduct? ConductOf(Secrets secrets) => roles.ContainsKey(secrets.Address) ? coalition.Recruit(secrets) : null;

    public MemberChoice? ChoiceOf(int query) => choices.GetValueOrDefault(query);

    /// <summary>Checks the behaviours' names, now that the user's own are known.</summary>
    public void Brief(IReadOnlyDictionary<string, IBehaviour> usersBehaviours)
    {
        if (usersBehaviours.Keys.FirstOrDefault(Behaviours.All.Contains) is { } taken)
            throw new InputException(null, null, $"A built-in behaviour is already called '{taken}'.", "Give yours another name.");
        string[] known = [.. Behaviours.All, .. usersBehaviours.Keys];
        foreach (var (i, spec) in scenario.Compromised.Index().Where(spec => !known.Contains(spec.Item.Behaviour)))
            throw scenario.Error($"compromised.{i}.behaviour", $"There is no behaviour called '{spec.Behaviour}'.", Suggestion.Remedy(spec.Behaviour, known));
        coalition.UsersBehaviours = usersBehaviours;
    }

    /// <summary>Sets the sensors up, and remembers how for the grading. Attackers can draw in more members than were planned for.</summary>
    public Calibration Calibrate(SensorSuite sensors, int task, int[] roster, int firstFrame)
    {
        if (sensors is AudioSuite && AudioSource.KindOf(sensors.Spec) == BeamKind.Mvdr && roster.Length > Beam.MaxMvdrMembers)
            throw scenario.Error("compromised", $"The attackers drew in {roster.Length:N0} members, and MVDR takes at most {Beam.MaxMvdrMembers}.", "Use beamformer: dsb.");
        var calibration = sensors.Calibrate(task, roster);
        calibrations[task].Add((firstFrame, calibration));
        return calibration;
    }

    /// <summary>Null if cancelled: a study cut short would understate the attack.</summary>
    public AttackResult? Grade(Site site, int task, TaskLog log, CancellationToken cancellation)
    {
        var result = new AttackResult { Nodes = scenario.Compromised.ToDictionary(spec => spec.Node, spec => spec.Behaviour) };
        if (coalition.Notebook is not { } notebook)
            return result;

        var repeats = Repeated(scenario).Index().Where(repeat => repeat.Item == task).Select(repeat => scenario.Tasks.Count + repeat.Index);
        var findings = coalition.Study([.. repeats.Prepend(task).Select(index => new TaskId(index))], scenario.Compromised.Max(spec => spec.Budget) ?? DefaultBudget);
        var frames = Math.Min(log.Frames.Count, notebook.EndFrame);
        using var grader = new FindingGrader(site, log, roles.Keys.ToHashSet(), frames);
        foreach (var finding in findings.TakeWhile(finding => finding.Frame < frames && !cancellation.IsCancellationRequested))
            grader.Add(finding, calibrations[task].FindLast(entry => entry.FirstFrame <= finding.Frame).Calibration);
        return cancellation.IsCancellationRequested ? null : grader.Complete(result);
    }

    public IEnumerable<string> Notices(Site site)
    {
        if (coalition.Notebook is { } notebook && notebook.EndFrame < site.Sensors.Frames)
            yield return $"The attackers kept, and are graded on, the first {Words.Count(notebook.EndFrame, "frame")}.";
    }

    /// <summary>For each repeat, the task that it repeats.</summary>
    private static IEnumerable<int> Repeated(Scenario scenario) =>
        from task in scenario.Tasks.Index()
        where scenario.Compromised.Any(spec => spec.Behaviour == Behaviours.Repeat && spec.Node == task.Item.Query)
        from asking in Enumerable.Range(1, Askings - 1)
        select task.Index;

    private void Check(CompromisedSpec spec, string key, bool isQuery)
    {
        if (spec.Behaviour is Behaviours.Repeat or Behaviours.Corridor && !isQuery)
            throw scenario.Error($"{key}.node", $"Only a query node can do {spec.Behaviour}, and '{spec.Node}' has no task.", "Compromise a task's query node, or give this one a task.");
        if (spec.Budget is not null && spec.Behaviour != Behaviours.Search)
            throw scenario.Error($"{key}.budget", "Only search has a budget.", "Remove it, or use behaviour: search.");
        if (spec.Members is not null && spec.Behaviour != Behaviours.Corridor)
            throw scenario.Error($"{key}.members", "Only corridor picks its members.", "Remove them, or use behaviour: corridor.");
    }
}
