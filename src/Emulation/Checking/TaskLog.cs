using System.Diagnostics.CodeAnalysis;
using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Emulation.Checking;

/// <summary>
/// The record of one task: its trees, its members, its evictions and the grade of each frame.
/// <para>
/// <c>TaskRun</c> passes on each report from the task's query actor. The log has a <see cref="Grader"/> grade each
/// batch, unless a cluster's worker already has, and hands the frames to an <see cref="Output"/>, which makes rows or
/// sound. When the run ends, <see cref="ToResult"/> gives the task's result, and <see cref="Guarantees"/> and
/// <see cref="TaskNotices"/> read the log.
/// </para>
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Making the result disposes of the grader.")]
internal sealed class TaskLog(
    GradingContext context,
    PlannedTask task,
    int index,
    RowListener? listener,
    Action<int> onFrames,
    AttackedSound? attackedSound = null
)
{
    private readonly Output output = Output.For(
        context.Sensors,
        context.Policy.Code.L,
        task,
        listener,
        withholdsRows: context.Policy.FewestReadingsInRow() > 0
    );
    private readonly List<int> members = [];
    private readonly List<FrameResult> frames = [];
    private readonly List<Takeover> takeovers = [];
    private readonly int[] statusCounts = new int[(int)FrameStatus.Withheld + 1];
    private readonly UndecodedFrameAttack undecodedAttack = new(context.Policy, context.Seed, index, task.Query);
    private readonly DecodeChance chance = new(context.Policy);
    private (int[] Addresses, string[] Ids) contributors = ([], []);
    private int[] roster = [];
    private Calibration? calibration;
    private Grader? grader;
    private (int Count, TimeSpan? FirstAt) trees;
    private TimeSpan? endedAt;
    private (double Sum, long Count) squaredError;

    public PlannedTask Task => task;

    /// <summary>The members' addresses, in the order that they were admitted.</summary>
    public IReadOnlyList<int> Members => members;

    public TreeEntry[] LastTree { get; private set; } = [];

    /// <summary>How many trees have formed so far.</summary>
    public int Trees => trees.Count;

    public bool HasEnded => endedAt is not null;

    public IReadOnlyList<FrameResult> Frames => frames;

    public EvictionLog Evictions { get; } = new(context.Layout);

    public Retention Retention => new(output.NeedsValues, undecodedAttack.IsEnabled || attackedSound is not null);

    /// <summary>The first frame asked for after the last fault ended. Null if there was none, or one lasts.</summary>
    public int? FaultsEndedAt { get; set; }

    /// <summary>The nodes that gave a reading to two query nodes. There should be none.</summary>
    public SortedSet<int> InTwoSums { get; } = [];

    public Lateness Lateness { get; } = new(task.Spec.Interval);

    public long Clipped { get; private set; }

    public int Count(FrameStatus status) => statusCounts[(int)status];

    /// <summary>The id of each node's parent in the last tree, by the node's id. The root has no entry.</summary>
    public Dictionary<string, string> ParentIds() =>
        LastTree
            .Where(entry => entry.Parent >= 0)
            .ToDictionary(entry => context.Layout.Ids[entry.Node], entry => context.Layout.Ids[entry.Parent]);

    public void OnTree(TreeFormed tree, Calibration installed, TimeSpan now)
    {
        var ranked = tree.Entries.Select(entry => entry.Node).Intersect(tree.Roster);
        members.AddRange([.. ranked.Concat(tree.Roster).Except(members)]);
        (LastTree, roster, trees) = (tree.Entries, tree.Roster, (trees.Count + 1, trees.FirstAt ?? now));
        if (calibration == installed)
            return;
        grader?.Dispose();
        (calibration, grader) = (installed, null);
    }

    public void OnTakeover(int node, int frame) =>
        takeovers.Add(new Takeover { Node = context.Layout.Ids[node], Frame = frame });

    /// <summary>Takes the contributors to the sums that two query nodes got of one frame.</summary>
    public void OnTwoSums(int[] one, int[] other) => InTwoSums.UnionWith(one.Intersect(other));

    /// <summary>
    /// Takes the next frames, as a <see cref="BatchSummed"/> or, from a cluster's worker, graded already.
    /// </summary>
    public void OnBatch(QueryReport batch, TimeSpan now) =>
        OnGraded(batch as GradedBatch ?? Grade((BatchSummed)batch), now);

    private GradedBatch Grade(BatchSummed batch)
    {
        if (calibration is null)
        {
            // No tree has formed, so nobody should have been in these frames.
            var lost = new GradedFrame { Status = FrameStatus.Lost };
            return new GradedBatch([], Array.ConvertAll(batch.Frames, _ => lost), batch.Latency);
        }

        grader ??= new Grader(context.Policy, context.Seed, new TaskId(index), calibration, Retention);
        return grader.Grade(frames.Count, batch, roster);
    }

    private void OnGraded(GradedBatch batch, TimeSpan now)
    {
        // Every frame keeps a list of its contributors, so consecutive batches with the same ones share a list to save
        // memory.
        if (!contributors.Addresses.AsSpan().SequenceEqual(batch.Contributors))
        {
            contributors = (batch.Contributors, Array.ConvertAll(batch.Contributors, node => context.Layout.Ids[node]));
        }

        foreach (var frame in batch.Frames)
        {
            if (frame.Summed)
            {
                Clipped += frame.Clipped;
                squaredError.Sum += frame.SquaredError;
                squaredError.Count += calibration!.Format.TotalsPerFrame();
                chance.Add(batch.Contributors.Length, LastTree.Length);
            }

            var word = frame.Word is var (received, truth)
                ? new SampledWord(frames.Count, batch.Contributors, received, truth, calibration!)
                : null;
            if (word is not null && undecodedAttack.IsEnabled)
                undecodedAttack.Add(word);
            attackedSound?.Add(frame, word);
            output.Add(frames.Count, frame, calibration);
            frames.Add(new FrameResult(frame.Status, contributors.Ids, frame.WrongSymbols, batch.Latency));
            statusCounts[(int)frame.Status]++;
            if (frames[^1].Arrived)
                Lateness.Add(frames.Count - 1, batch.Latency, now - trees.FirstAt.GetValueOrDefault());
        }

        onFrames(batch.Frames.Length);
    }

    public void OnClosed(TimeSpan now) => endedAt = now;

    public TaskResult ToResult(IEnumerable<(int Node, TaskCounters Counters)> counters)
    {
        grader?.Dispose();
        var (ids, asked) = (context.Layout.Ids, task.Asked(context.Layout));
        string[] memberIds = [.. members.Select(node => ids[node])];
        var byNode = counters
            .OrderBy(entry => entry.Node)
            .ToDictionary(entry => ids[entry.Node], entry => TrafficOf(entry.Counters));
        var loudest =
            context.Policy.Rosters is null || calibration is null
                ? null
                : PowerShares.Largest(context, calibration, roster);
        var counts = new FrameCounts(
            statusCounts[0],
            statusCounts[1],
            statusCounts[2],
            statusCounts[3],
            statusCounts[4]
        )
        {
            Withheld = Count(FrameStatus.Withheld),
        };
        return output.Complete(
            roster,
            frames.Count,
            new TaskResult
            {
                Name = Task.Name,
                GroupOf = Task.Group?.Town.Name,
                Area = Task.Group?.Plan.Area,
                Query = Task.Spec.Query,
                Takeovers = takeovers,
                Limit = context.Policy.Limit,
                Members = memberIds,
                Asked = asked,
                Parents = ParentIds(),
                Frames = counts,
                Chance =
                    members.Count > context.Policy.Limit && context.Policy.AllowsTaskOf(members.Count)
                        ? new(() => chance.Mean)
                        : null,
                Recovery = undecodedAttack.Of(counts),
                CompleteFrames = frames.Count(frame =>
                    frame.Status == FrameStatus.Decoded && frame.Contributors.Count >= Math.Max(asked, members.Count)
                ),
                Absences = Absences(memberIds),
                Evictions = Evictions.Spells,
                Trees = trees.Count,
                Mse = squaredError.Count == 0 ? null : squaredError.Sum / squaredError.Count,
                Clipped = Clipped,
                FormedMs = trees.FirstAt?.TotalMilliseconds,
                EndedMs = endedAt?.TotalMilliseconds,
                Traffic = Total(byNode.Values),
                ReadingAgeMs = Lateness.MeanMs + (1e3 * context.SecondsToFillFrame) is { } age
                    ? Math.Round(age, 3)
                    : null,
                AttackerEstoi = attackedSound?.Estoi(),
                LargestShare = loudest?.Share,
                LargestShareNode = loudest?.Node,
                NodeTraffic = byNode,
                FrameLog = frames,
            }
        );
    }

    private static double? Milliseconds(TimeSpan total, long count) =>
        count == 0 ? null : Math.Round(total.TotalMilliseconds / count, 3);

    private static Traffic TrafficOf(TaskCounters counters) =>
        new()
        {
            Messages = counters.Messages,
            Bytes = counters.Bytes,
            Retries = counters.Retries,
            Rejected = counters.Rejected,
            LatencyMs = Milliseconds(counters.Latency, counters.Batches),
        };

    private Traffic Total(IReadOnlyCollection<Traffic> nodes) =>
        new()
        {
            Messages = nodes.Sum(node => node.Messages),
            Bytes = nodes.Sum(node => node.Bytes),
            Retries = nodes.Sum(node => node.Retries),
            Rejected = nodes.Sum(node => node.Rejected),
            LatencyMs = Milliseconds(
                TimeSpan.FromTicks(frames.Sum(frame => frame.Arrived ? frame.Latency.Ticks : 0)),
                frames.Count(frame => frame.Arrived)
            ),
        };

    private List<Absence> Absences(string[] memberIds)
    {
        var absences = new List<Absence>();
        foreach (var (i, frame) in frames.Index())
        {
            if (!frame.Arrived || frame.Contributors.Count == memberIds.Length)
                continue;
            if (
                absences.Count > 0
                && absences[^1].UntilFrame == i
                && frame.Contributors.SequenceEqual(frames[i - 1].Contributors)
            )
            {
                absences[^1] = absences[^1] with { UntilFrame = i + 1 };
            }
            else
            {
                absences.Add(new Absence(i, i + 1, [.. memberIds.Except(frame.Contributors)]));
            }
        }

        return absences;
    }
}
