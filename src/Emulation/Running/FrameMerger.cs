using Earshot.Emulation.Checking;
using Earshot.Query;

namespace Earshot.Emulation.Running;

/// <summary>
/// Puts the batches of a task's query actors into one sequence of frames, outside the network. A group has two query
/// actors while a partition hides them from each other. Of two sums of one frame, the one with more readings is kept.
/// </summary>
/// <param name="onBatch">Takes each <see cref="BatchSummed"/> or <see cref="GradedBatch"/>, in order of frames.</param>
/// <param name="onTwoSums">Takes the contributors of both, whenever a frame has two sums.</param>
internal sealed class FrameMerger(Action<QueryReport> onBatch, Action<int[], int[]> onTwoSums)
{
    private readonly Dictionary<int, Candidate> waiting = [];

    /// <summary>The frames before this one have been passed on.</summary>
    public int Finished { get; private set; }

    public static int FramesIn(QueryReport batch) =>
        (batch as BatchSummed)?.Frames.Length ?? ((GradedBatch)batch).Frames.Length;

    /// <param name="settledBefore">The first frame that some query actor may still report.</param>
    public void Add(int firstFrame, QueryReport batch, int settledBefore)
    {
        if (waiting.Count == 0 && firstFrame == Finished && firstFrame + FramesIn(batch) <= settledBefore)
        {
            PassOn(batch);
            return;
        }

        for (var i = 0; i < FramesIn(batch); i++)
        {
            var (added, earlier) = (FrameOf(batch, i), waiting.GetValueOrDefault(firstFrame + i));
            if (earlier?.Contributors.Length > 0 && added.Contributors.Length > 0)
                onTwoSums(earlier.Contributors, added.Contributors);
            if (!(earlier?.Readings >= added.Readings))
                waiting[firstFrame + i] = added;
        }

        Settle(settledBefore);
    }

    /// <summary>Passes on every frame before this one. A frame that no query actor has reported is lost.</summary>
    public void Settle(int end)
    {
        while (Finished < end)
        {
            if (waiting.Remove(Finished, out var frame))
                PassOn(frame.Batch);
            else
                PassOn(new BatchSummed([], new FrameSum?[waiting.Keys.Append(end).Min() - Finished], TimeSpan.Zero));
        }
    }

    private static Candidate FrameOf(QueryReport batch, int i) =>
        batch switch
        {
            BatchSummed summed => new(
                summed with
                {
                    Frames = [summed.Frames[i]],
                },
                summed.Contributors,
                summed.Frames[i] is { Decoded: true }
            ),
            GradedBatch graded => new(
                graded with
                {
                    Frames = [graded.Frames[i]],
                },
                graded.Contributors,
                graded.Frames[i] is { Summed: true, Status: not Results.FrameStatus.Undecodable }
            ),
            _ => throw new ArgumentException($"{batch.GetType().Name} holds no frames.", nameof(batch)),
        };

    private void PassOn(QueryReport batch)
    {
        Finished += FramesIn(batch);
        onBatch(batch);
    }

    private sealed record Candidate(QueryReport Batch, int[] Contributors, bool Decoded)
    {
        public int Readings => Decoded ? Contributors.Length : 0;
    }
}
