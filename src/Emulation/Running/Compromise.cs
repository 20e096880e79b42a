using Earshot.Acoustics;
using Earshot.Adversary;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Inputs.Text;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Emulation.Running;

/// <summary>
/// Connects a run's compromised nodes to the rest of the run. They act together as one
/// <see cref="Adversary.Coalition"/>, which gives each node the hooks that carry out its attack.
/// <para>
/// During the run, <see cref="TaskRun"/> asks here whether a compromised query node picks its own members, and has the
/// members' sensors set up here. Afterwards, <see cref="NetworkRun"/> calls <see cref="Grade"/> to find out what the
/// attackers learned.
/// </para>
/// </summary>
internal sealed class Compromise(
    Coalition coalition,
    Scenario scenario,
    IReadOnlyList<PlannedTask> tasks,
    SensorSuite sensors
)
{
    private readonly List<(int FirstFrame, Calibration Calibration)>[] calibrations =
    [
        .. tasks.Select(_ => new List<(int, Calibration)>()),
    ];

    public Coalition Coalition => coalition;

    public IEnumerable<string> Notices =>
        Coalition.Transcript is { EndFrame: var end } && end < sensors.Frames
            ? [$"The attackers kept, and are graded on, the first {Wording.Count(end, "frame")}."]
            : [];

    public MemberChoice? ChoiceOf(int task) =>
        Coalition.ChoiceOf(
            tasks[task].Query,
            new AttackerTask([.. Planned(task)], Again: tasks[task].Repeats is not null)
        );

    /// <summary>
    /// Sets up the members' sensors, and remembers the calibration for grading. The roster can be larger than the
    /// planned task, because attackers can recruit more members.
    /// </summary>
    public Calibration Calibrate(int task, int[] roster, int firstFrame)
    {
        // An attacker can subtract two sums only if they use the same weights. The query node hands the weights out, so
        // one that plans such an attack keeps them the same for all its trees.
        if (Coalition.DeductionOf(tasks[task].Query) is not null)
            roster = [.. roster.Union(Planned(task)).Order()];
        if (
            sensors is AudioSuite
            && AudioSource.KindOf(sensors.Spec) == BeamKind.Mvdr
            && roster.Length > Beam.MaxMvdrMembers
        )
        {
            throw scenario.Error(
                "compromised",
                $"The attackers drew in {roster.Length:N0} members, and MVDR takes at most {Beam.MaxMvdrMembers}.",
                "Use beamformer: dsb."
            );
        }

        var calibration = sensors.Calibrate(task, roster);
        calibrations[task].Add((firstFrame, calibration));
        return calibration;
    }

    /// <summary>Grades what the attackers learned of a task and of their repeats of it. Null if cancelled.</summary>
    public AttackResult? Grade(int task, TaskLog log, GradingContext context, CancellationToken cancellation)
    {
        var repeats = Enumerable.Range(0, tasks.Count).Where(other => tasks[other].Repeats == task);
        TaskId[] studied = [.. repeats.Prepend(task).Select(index => new TaskId(index))];
        return new AttackGrader(context, Coalition, log, studied, calibrations[task]).Grade(cancellation);
    }

    private IEnumerable<int> Planned(int task) => tasks[task].Expected.Select(entry => entry.Node);
}
