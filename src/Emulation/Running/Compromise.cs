using Earshot.Acoustics;
using Earshot.Adversary;
using Earshot.Adversary.Attacks;
using Earshot.Adversary.Inference;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Emulation.Running;

/// <summary>
/// A run's compromised nodes: hands them to the coalition before the run, and has its findings graded after.
/// </summary>
internal sealed class Compromise
{
    private readonly Deployment deployment;
    private readonly List<(int FirstFrame, Calibration Calibration)>[] calibrations;

    public Compromise(Deployment deployment, IReadOnlyDictionary<string, IBehaviour> userBehaviours)
    {
        this.deployment = deployment;
        calibrations = [.. deployment.Tasks.Select(_ => new List<(int, Calibration)>())];
        Coalition = new Coalition(
            deployment.Policy,
            AttackersOf(deployment, userBehaviours),
            node => deployment.Layout.Ids[node],
            task => deployment.Tasks[task].Name
        );
    }

    public Coalition Coalition { get; }

    public IEnumerable<string> Notices =>
        Coalition.Transcript is { EndFrame: var end } && end < deployment.Sensors.Frames
            ? [$"The attackers kept, and are graded on, the first {Wording.Count(end, "frame")}."]
            : [];

    public MemberChoice? ChoiceOf(int task) =>
        Coalition.ChoiceOf(
            deployment.Tasks[task].Query,
            new AttackerTask([.. Planned(task)], Again: task >= deployment.Scenario.Tasks.Count)
        );

    /// <summary>
    /// Sets the sensors up, and remembers how for the grading. Attackers can draw in more members than were
    /// planned for.
    /// </summary>
    public Calibration Calibrate(int task, int[] roster, int firstFrame)
    {
        // Sums can be subtracted only if their weights are the same, and it is the query node that hands those out.
        if (Coalition.DeductionOf(deployment.Tasks[task].Query) is not null)
            roster = [.. roster.Union(Planned(task)).Order()];
        if (
            deployment.Sensors is AudioSuite
            && AudioSource.KindOf(deployment.Sensors.Spec) == BeamKind.Mvdr
            && roster.Length > Beam.MaxMvdrMembers
        )
        {
            throw deployment.Scenario.Error(
                "compromised",
                $"The attackers drew in {roster.Length:N0} members, and MVDR takes at most {Beam.MaxMvdrMembers}.",
                "Use beamformer: dsb."
            );
        }

        var calibration = deployment.Sensors.Calibrate(task, roster);
        calibrations[task].Add((firstFrame, calibration));
        return calibration;
    }

    /// <summary>Null if cancelled: a study cut short would understate the attack.</summary>
    public AttackResult? Grade(int task, TaskLog log, CancellationToken cancellation)
    {
        var scenario = deployment.Scenario;
        var result = new AttackResult
        {
            Nodes = Coalition.Attackers.ToDictionary(one => deployment.Layout.Ids[one.Node], one => one.Behaviour.Name),
            NotTried = calibrations[task] is [var first, ..] ? Coalition.NotTried(first.Calibration.Format) : [],
        };
        if (Coalition.Transcript is not { } transcript)
            return result;

        var repeats = CompromisePlanner
            .Repeated(scenario)
            .Index()
            .Where(repeat => repeat.Item == task)
            .Select(repeat => scenario.Tasks.Count + repeat.Index);
        TaskId[] tasks = [.. repeats.Prepend(task).Select(index => new TaskId(index))];
        var findings = Coalition.Study(tasks);
        var frames = Math.Min(log.Frames.Count, transcript.EndFrame);
        using var grader = new FindingGrader(deployment, log, Coalition.Nodes.ToHashSet(), frames);
        foreach (
            var finding in findings.TakeWhile(finding =>
                finding.Frame < frames && !cancellation.IsCancellationRequested
            )
        )
        {
            grader.Add(finding, calibrations[task].FindLast(entry => entry.FirstFrame <= finding.Frame).Calibration);
        }

        return cancellation.IsCancellationRequested ? null : WithDeductions(grader.Complete(result), tasks, frames);
    }

    private static Attacker[] AttackersOf(Deployment deployment, IReadOnlyDictionary<string, IBehaviour> userBehaviours)
    {
        if (userBehaviours.Keys.FirstOrDefault(name => AttackCatalog.FindBehaviour(name) is not null) is { } taken)
        {
            throw new InputException(
                null,
                null,
                $"A built-in behaviour is already called {Wording.Quote(taken)}.",
                "Give yours another name."
            );
        }

        List<Behaviour> known =
        [
            .. AttackCatalog.Behaviours,
            .. userBehaviours.Select(own => new UserBehaviour(own.Key, own.Value)),
        ];
        return
        [
            .. deployment.Compromised.Select(
                (node, i) => new Attacker(node.Node, Find(node.Spec.Behaviour, i), node.Spec.Budget, node.Members)
            ),
        ];

        Behaviour Find(string name, int index) =>
            known.Find(behaviour => behaviour.Name == name)
            ?? throw deployment.Scenario.Error(
                $"compromised.{index}.behaviour",
                $"There is no behaviour called {Wording.Quote(name)}.",
                Suggestion.Remedy(name, known.ConvertAll(behaviour => behaviour.Name))
            );
    }

    private IEnumerable<int> Planned(int task) => deployment.Tasks[task].Expected.Select(entry => entry.Node);

    private AttackResult WithDeductions(AttackResult result, TaskId[] tasks, int frames)
    {
        var (query, field) = (deployment.Tasks[tasks[0].Index].Query, deployment.Policy.Code.Field);
        if (
            Coalition.DeductionOf(query) is not { } deduction
            || calibrations[tasks[0].Index] is not [var (_, calibration), ..]
        )
        {
            return result;
        }

        var sums = Array.ConvertAll<TaskId, IReadOnlyList<HonestSum>>(tasks, task =>
            [.. Coalition.Study([task]).Select(finding => HonestSum.Of(finding, field)).OfType<HonestSum>()]
        );
        using var grader = new ClaimGrader(deployment, tasks[0], calibration, frames);
        foreach (var claim in deduction.Deduce(sums, calibration.Format, field).Where(claim => claim.Frame < frames))
            grader.Add(claim);
        return grader.Complete(result);
    }
}
