using Earshot.Inputs.Cells;
using Earshot.Inputs.Text;

namespace Earshot.Inputs.Times;

/// <summary>
/// Handles problems with times that each parse correctly: mixed time zones, passing midnight with no date, and the end
/// of daylight saving.
/// </summary>
internal static class ClockChecks
{
    private const decimal Day = TimeSpan.TicksPerDay;

    public static void CheckOffsets(List<TimeLabel> labels, SourceLines source)
    {
        if (labels.Find(label => Moment.OffsetOf(label.Text) is null) is not { Text: not null } bare)
            return;
        var stated = labels.Where(label => Moment.OffsetOf(label.Text) is not null).ToList();
        if (stated.Count == 0)
            return;
        var other = stated.MaxBy(label => Moment.OffsetOf(label.Text)!.Value.Duration());
        var cause =
            $"{Wording.Quote(bare.Text)} has no offset from UTC, while {Wording.Quote(other.Text)} "
            + $"on {source.Name(other.Origin, bare.Origin)} has one.";
        if (Moment.OffsetOf(other.Text) != TimeSpan.Zero)
            throw source.Error(bare.Origin, cause, "Give every time its offset, or none of them.");
        source.Notice(bare.Origin, $"{cause} It was read as UTC. If it is local time, add its offset.");
    }

    /// <summary>For times with no date, adds a day to those that come after midnight, so that they sort last.</summary>
    /// <param name="byNode">
    /// Each node's times, as indices into the labels, in file order. That may be newest first.
    /// </param>
    public static decimal[] PastMidnight(
        List<TimeLabel> labels,
        decimal[] ticks,
        IEnumerable<IEnumerable<int>> byNode,
        SourceLines source
    )
    {
        if (ticks.Max() > Day)
            return ticks;
        var logs = byNode.Select(log => log.Zip(log.Skip(1), (from, to) => (To: to, Step: ticks[to] - ticks[from])));
        var direction =
            logs.Sum(steps => steps.Sum(step => (long)Math.Sign(step.Step) * (IsJump(step.Step) ? -1 : 1))) < 0
                ? -1
                : 1;
        TimeLabel? first = null;
        foreach (var steps in logs)
        {
            var jumps = steps.Where(step => IsJump(step.Step) && step.Step * direction < 0).ToList();
            if (jumps.Count == 0)
                continue;
            first ??= labels[jumps[0].To];
            if ((direction * steps.Sum(step => step.Step)) + (jumps.Count * Day) >= Day)
            {
                throw source.Error(
                    labels[jumps[0].To].Origin,
                    "The times run past midnight and on for a day or more, but have no date.",
                    "Add a column of dates, and name both in sensors.table.time."
                );
            }
        }
        if (first is not { } jump)
            return ticks;

        // Arrange the times around a 24-hour clock. The log is taken to start just after the longest gap between them.
        decimal[] face = [.. ticks.Order()];
        var start = face.Zip(face.Prepend(face[^1] - Day)).MaxBy(pair => pair.First - pair.Second).First;
        source.Notice(
            jump.Origin,
            $"The times have no date, and were read as running past midnight at {Wording.Quote(jump.Text)}. "
                + "To be sure, add a column of dates."
        );
        return [.. ticks.Select(time => time < start ? time + Day : time)];
    }

    /// <summary>
    /// Whether a local time could occur twice because daylight saving ends: it is early on a Sunday, in the autumn of
    /// either hemisphere.
    /// </summary>
    public static bool MayComeTwice(string time) =>
        Moment.OffsetOf(time) is null
        && !Moment.IsDate(time)
        && Enum.GetValues<DateOrder>()
            .Select(order => Moment.Ticks(time, order) ?? Moment.Compact(time))
            .Any(ticks =>
                ticks is > TimeSpan.TicksPerDay
                && new DateTime(ticks.Value)
                    is { DayOfWeek: DayOfWeek.Sunday, Month: 3 or 4 or 9 or 10 or 11, Hour: <= 3 }
            );

    private static bool IsJump(decimal step) => Math.Abs(step) > Day / 2;
}
