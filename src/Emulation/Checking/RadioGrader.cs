using System.Globalization;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Scenarios;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Radio.Energy;
using Earshot.Radio.Phy;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Adds what was measured on a shared channel to the tasks' results: airtime, energy, battery life, and whether the
/// sums keep up with the sensors.
/// </summary>
internal sealed class RadioGrader(
    RadioMeter meter,
    RadioSpec spec,
    Layout layout,
    IReadOnlyList<PlannedTask> plans,
    SensorSuite sensors,
    int window
)
{
    private readonly PowerDraw power = PowerDraw.Of(spec);
    private readonly double? sensorSeconds = SensorPace.FrameSeconds(sensors);

    public TaskResult[] Complete(TaskResult[] tasks)
    {
        // A run that was cancelled has tasks that never ended.
        for (var i = 0; i < plans.Count; i++)
            meter.For(new TaskId(i)).End();
        var frames = tasks.Max(task => task.Frames.Total - task.Frames.Lost);
        var span = tasks.Select((_, i) => frames * PeriodOf(i)).Max();
        return [.. tasks.Select((task, i) => Complete(task, i, frames, span))];
    }

    public IEnumerable<string> Notices()
    {
        if (spec.Sleep && plans.Select((_, i) => PeriodOf(i)).Max() is null)
        {
            yield return "The radios never sleep: the readings have no times and no task has an interval, "
                + "so there is no rest between frames.";
        }
    }

    private static double Round(double value) => Math.Round(value, 6);

    private double? PeriodOf(int task) =>
        sensorSeconds ?? (plans[task].Spec.Interval.TotalSeconds is > 0 and var rest ? rest : null);

    private TaskResult Complete(TaskResult task, int index, int frames, double? span)
    {
        var (account, ids) = (meter.For(new TaskId(index)), layout.Ids);
        var nodes = new SortedDictionary<string, Traffic>(task.NodeTraffic.ToDictionary(), StringComparer.Ordinal);
        foreach (var (node, (tally, times)) in account.Final!)
            nodes[ids[node]] = With(nodes.GetValueOrDefault(ids[node]) ?? new Traffic(), tally, times);
        return task with
        {
            NodeTraffic = nodes,
            Traffic = task.Traffic with
            {
                RadioFrames = nodes.Values.Sum(node => node.RadioFrames),
                Collisions = nodes.Values.Sum(node => node.Collisions),
                AirtimeMs = Round(nodes.Values.Sum(node => node.AirtimeMs ?? 0)),
                EnergyMj = Round(nodes.Values.Sum(node => node.EnergyMj ?? 0)),
            },
            Radio = new RadioResult
            {
                FramePeriodMs = PeriodOf(index) is { } period ? Round(1e3 * period) : null,
                RealTimeFactor = RealTimeFactor(index, account, task.Frames.Total - task.Frames.Lost),
                Battery = task
                    .Members.Union(nodes.Keys)
                    .Select(id => BatteryOf(id, frames, span))
                    .MaxBy(life => life?.MeanMa),
            },
        };
    }

    private Traffic With(Traffic traffic, NodeTally tally, RadioTimes times) =>
        traffic with
        {
            RadioFrames = tally.Frames,
            Collisions = tally.Collisions,
            AirtimeMs = tally.Airtime.TotalMilliseconds,
            EnergyMj = Round(power.Millijoules(times)),
            StatesMs = new RadioStates(
                times.Sending.TotalMilliseconds,
                times.Receiving.TotalMilliseconds,
                times.Listening.TotalMilliseconds,
                times.Asleep.TotalMilliseconds,
                times.Off.TotalMilliseconds
            ),
        };

    private double? RealTimeFactor(int index, TaskMeter account, int frames)
    {
        if (frames == 0 || PeriodOf(index) is not { } period)
            return null;
        var (perFrame, asked) = (account.Summing.TotalSeconds / frames, account.Asked);

        // When a task asks for frames at intervals, several can be on their way at once, so the time spent summing
        // overstates the time per frame. The mean time between requests after the first window is used if that is
        // shorter.
        if (plans[index].Spec.Interval > TimeSpan.Zero && asked.Count > 2 * window)
            perFrame = Math.Min(perFrame, (asked[^1] - asked[window]).TotalSeconds / (asked.Count - 1 - window));
        return RoundToDigits(perFrame / period);
    }

    /// <summary>
    /// Estimates a node's battery life, as if the run's summing were spread over the time that the readings span, and
    /// the radio were idle or asleep for the rest.
    /// </summary>
    private BatteryLife? BatteryOf(string id, int frames, double? span)
    {
        if (meter.WhileSumming(layout.Find(id)!.Value) is not var (sending, receiving, awake))
            return null;
        var rest = Math.Max(0, (span ?? 0) - awake.TotalSeconds);
        var asleep = spec.Sleep ? Math.Max(0, rest - (frames * spec.Guard.TotalSeconds)) : 0;
        var charge =
            power.MilliampereSeconds(new RadioTimes(sending, receiving, awake - sending - receiving, Off: default))
            + (power.Listening * (rest - asleep))
            + (power.Asleep * asleep);
        var mean = charge / (awake.TotalSeconds + rest);
        return mean > 0 ? new BatteryLife(id, RoundToDigits(mean), RoundToDigits(spec.BatteryMah / mean)) : null;
    }

    /// <summary>Six significant digits, since slow tables give very small figures.</summary>
    private static double RoundToDigits(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
