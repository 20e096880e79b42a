using Earshot.Emulation.Results;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;

namespace Earshot.Emulation.Checking;

/// <summary>
/// Gives each of a task's frames its <see cref="FrameStatus"/>. It adds up the raw readings of the nodes that the query
/// actor says are in the sum, by plain arithmetic, and compares the query actor's totals with that.
/// <para>
/// A grader serves one calibration of one task, and runs in the process that has the query actor. In a single process
/// <see cref="TaskLog"/> calls it. In a cluster the worker does, and sends on only the graded batch.
/// </para>
/// </summary>
internal sealed class Grader(NetworkPolicy policy, long seed, TaskId task, Calibration calibration, Retention retention)
    : IDisposable
{
    private readonly int[] codeword = new int[policy.Code.N];
    private readonly PlainSum plain = new(policy, seed, task, calibration)
    {
        LeastInRow = policy.FewestReadingsInRow(),
    };

    public Calibration Calibration => calibration;

    /// <param name="roster">The nodes whose readings make up the true sum of a frame that was lost.</param>
    public GradedBatch Grade(int firstFrame, BatchSummed batch, int[] roster)
    {
        var frames = new GradedFrame[batch.Frames.Length];
        for (var i = 0; i < frames.Length; i++)
        {
            var frame = batch.Frames[i] is { } sum
                ? GradeSum(firstFrame + i, batch.Contributors, sum)
                : GradeLoss(firstFrame + i, roster);
            frames[i] = batch.Withheld ? frame with { Status = FrameStatus.Withheld } : frame;
        }

        return new GradedBatch(batch.Contributors, frames, batch.Latency);
    }

    public void Dispose() => plain.Dispose();

    private GradedFrame GradeLoss(int frame, int[] roster)
    {
        if (retention.Values)
            plain.AddUp(frame, roster);
        return new GradedFrame { Status = FrameStatus.Lost, Truth = retention.Values ? plain.Truth.Copy() : null };
    }

    private GradedFrame GradeSum(int frame, int[] contributors, FrameSum sum)
    {
        var (status, wrongSymbols) = Judge(frame, contributors, sum);
        var truth = plain.Truth;
        return new GradedFrame(
            status,
            wrongSymbols,
            Summed: true,
            truth.SquaredErrorOf(sum.Values),
            truth.Clipped,
            retention.Values ? sum.Values : null,
            retention.Values && !truth.Is(sum.Values) ? truth.Copy() : null,
            retention.Words && !sum.Decoded ? new UndecodedWord(sum.Received, [.. codeword]) : null
        );
    }

    private (FrameStatus Status, int WrongSymbols) Judge(int frame, int[] contributors, FrameSum sum)
    {
        if (!sum.Decoded)
            return (FrameStatus.Undecodable, CountWrongSymbols(frame, contributors, sum.Received));
        plain.AddUp(frame, contributors);
        if (calibration.Statistic.Agrees(plain.Truth, sum.Values))
        {
            var allLeftOut =
                plain.LeastInRow > 0
                && !sum.Values.Counts.AsSpan().ContainsAnyExcept(0)
                && !plain.Truth.Present.AsSpan().ContainsAnyExcept(0);
            return (allLeftOut ? FrameStatus.Withheld : FrameStatus.Decoded, sum.Corrected);
        }

        // The totals are wrong. At most one codeword lies within t symbols of a word, so if the true codeword does, the
        // decoder found it and the sum must have wrapped around the field.
        var wrongSymbols = CountWrongSymbols(frame, contributors, sum.Received);
        return (wrongSymbols <= policy.Code.T ? FrameStatus.Overflowed : FrameStatus.Miscorrected, wrongSymbols);
    }

    private int CountWrongSymbols(int frame, int[] contributors, int[] received)
    {
        plain.AddUp(frame, contributors, codeword.AsSpan(0, policy.Code.L));
        policy.Code.Encode(codeword);
        var wrong = 0;
        for (var i = 0; i < received.Length; i++)
            wrong += received[i] == codeword[i] ? 0 : 1;
        return wrong;
    }
}
