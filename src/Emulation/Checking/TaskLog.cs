using System.Diagnostics.CodeAnalysis;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Emulation.Sites;
using Earshot.Node;
using Earshot.Node.Messages;
using Earshot.Query;

namespace Earshot.Emulation.Checking;

/// <summary>Grades what one task's query actor reports, and keeps it for the result.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Making the result disposes of the grader.")]
internal sealed class TaskLog(Site site, int index, Action<string, Row>? onRow, Action<int> onFrames)
{
    private readonly Output output = Output.For(site, site.Tasks[index], onRow);
    private readonly List<int> members = [];
    private readonly List<FrameResult> frames = [];
    private readonly int[] statusCounts = new int[(int)FrameStatus.Lost + 1];
    private (int[] Addresses, string[] Ids) contributors = ([], []);
    private int[] roster = [];
    private Grader? grader;
    private (int Count, TimeSpan? FirstAt) trees;
    private TimeSpan? endedAt;
    private (double Sum, long Count) squaredError;

    public PlannedTask Task => site.Tasks[index];

    /// <summary>The members' addresses, in the order that they were admitted.</summary>
    public IReadOnlyList<int> Members => members;

    public Seat[] LastTree { get; private set; } = [];

    public IReadOnlyList<FrameResult> Frames => frames;

    public long Clipped { get; private set; }

    public int Count(FrameStatus status) => statusCounts[(int)status];

    public void OnTree(TreeFormed tree, Calibration calibration, TimeSpan now)
    {
        members.AddRange([.. tree.Seats.Select(seat => seat.Node).Concat(tree.Roster).Except(members)]);
        (LastTree, roster, trees) = (tree.Seats, tree.Roster, (trees.Count + 1, trees.FirstAt ?? now));
        if (grader?.Calibration == calibration)
            return;
        grader?.Dispose();
        grader = new Grader(site, new TaskId(index), calibration);
    }

    public void OnBatch(BatchSummed batch)
    {
        if (contributors.Addresses != batch.Contributors)
            contributors = (batch.Contributors, Array.ConvertAll(batch.Contributors, node => site.Layout.Ids[node]));
        foreach (var sum in batch.Frames)
        {
            var (status, wrongSymbols) = grader?.Grade(frames.Count, sum is null ? roster : batch.Contributors, sum) ?? (FrameStatus.Lost, 0);
            if (sum is not null)
                Measure(sum, grader!.Truth);
            output.Add(frames.Count, status, sum, grader);
            frames.Add(new FrameResult(status, contributors.Ids, wrongSymbols, batch.Latency));
            statusCounts[(int)status]++;
        }

        onFrames(batch.Frames.Length);
    }

    public void OnClosed(TimeSpan now) => endedAt = now;

    public TaskResult ToResult(IEnumerable<(int Node, Tally Tally)> tallies)
    {
        grader?.Dispose();
        var ids = site.Layout.Ids;
        string[] memberIds = [.. members.Select(node => ids[node])];
        var byNode = tallies.OrderBy(entry => entry.Node).ToDictionary(entry => ids[entry.Node], entry => TrafficOf(entry.Tally));
        return output.Complete(roster, frames.Count, new TaskResult
        {
            Name = Task.Name,
            Query = Task.Spec.Query,
            Limit = site.Policy.Lambda == 0 ? null : site.Policy.Code.Limit(site.Policy.Lambda),
            Members = memberIds,
            Parents = LastTree.Where(seat => seat.Parent >= 0).ToDictionary(seat => ids[seat.Node], seat => ids[seat.Parent]),
            Frames = new FrameCounts(statusCounts[0], statusCounts[1], statusCounts[2], statusCounts[3], statusCounts[4]),
            CompleteFrames = frames.Count(frame => frame.Status == FrameStatus.Decoded && frame.Contributors.Count == members.Count),
            Absences = Absences(memberIds),
            Trees = trees.Count,
            Mse = squaredError.Count == 0 ? null : squaredError.Sum / squaredError.Count,
            Clipped = Clipped,
            FormedMs = trees.FirstAt?.TotalMilliseconds,
            EndedMs = endedAt?.TotalMilliseconds,
            Traffic = Total(byNode.Values),
            NodeTraffic = byNode,
            FrameLog = frames,
        });
    }

    private static double? Milliseconds(TimeSpan total, long count) => count == 0 ? null : Math.Round(total.TotalMilliseconds / count, 3);

    private static Traffic TrafficOf(Tally tally) =>
        new() { Messages = tally.Messages, Bytes = tally.Bytes, Retries = tally.Retries, Rejected = tally.Rejected, LatencyMs = Milliseconds(tally.Latency, tally.Batches) };

    private Traffic Total(IReadOnlyCollection<Traffic> nodes) => new()
    {
        Messages = nodes.Sum(node => node.Messages),
        Bytes = nodes.Sum(node => node.Bytes),
        Retries = nodes.Sum(node => node.Retries),
        Rejected = nodes.Sum(node => node.Rejected),
        LatencyMs = Milliseconds(
            TimeSpan.FromTicks(frames.Sum(frame => frame.Status == FrameStatus.Lost ? 0 : frame.Latency.Ticks)), frames.Count - Count(FrameStatus.Lost)),
    };

    private void Measure(FrameSum sum, Truth truth)
    {
        Clipped += truth.Clipped;
        var squares = 0.0;
        for (var i = 0; i < sum.Totals.Length; i++)
            squares += (sum.Totals[i] - truth.Totals[i]) * (sum.Totals[i] - truth.Totals[i]);
        squaredError = (squaredError.Sum + squares, squaredError.Count + sum.Totals.Length);
    }

    private List<Absence> Absences(string[] memberIds)
    {
        var absences = new List<Absence>();
        foreach (var (i, frame) in frames.Index())
        {
            if (frame.Status == FrameStatus.Lost || frame.Contributors.Count == memberIds.Length)
                continue;
            if (absences.Count > 0 && absences[^1].UntilFrame == i && frame.Contributors.SequenceEqual(frames[i - 1].Contributors))
                absences[^1] = absences[^1] with { UntilFrame = i + 1 };
            else
                absences.Add(new Absence(i, i + 1, [.. memberIds.Except(frame.Contributors)]));
        }

        return absences;
    }
}
