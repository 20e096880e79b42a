using Earshot.Cluster.Wire;
using Earshot.Cluster.Wire.Commands;
using Earshot.Emulation.Checking;
using Earshot.Emulation.Sensors;
using Earshot.Node.Messages;
using Earshot.Node.Setup;
using Earshot.Query;
using Earshot.Radio;

namespace Earshot.Cluster.Working;

/// <summary>
/// A query actor in a worker, and the grader of its frames. Grading takes the actor's own time, so no frame waits for
/// it in memory, and nothing flows back to the actor.
/// </summary>
internal sealed class CheckedQuery : IDisposable
{
    private readonly Lock grading = new();
    private readonly StartQuery start;
    private readonly Action<TaskReport> send;
    private readonly QueryLink link;
    private Grader? grader;
    private int[] roster = [];
    private int nextFrame;
    private bool stopped;

    public CheckedQuery(Region region, StartQuery start, Action<TaskReport> send)
    {
        (this.start, this.send, nextFrame) = (start, send, start.FirstFrame);
        link = region.StartQuery(start.Node, start.ToRequest(), OnReport);
    }

    public void Release(int endFrame) => link.Receive(new Release(endFrame));

    public void Proceed(NetworkPolicy policy, long seed, Calibration calibration)
    {
        lock (grading)
        {
            if (grader?.Calibration != calibration)
            {
                grader?.Dispose();
                grader = new Grader(policy, seed, new TaskId(start.Task), calibration, start.Retention);
            }
        }

        link.Receive(new Proceed(calibration.Format));
    }

    public void Dispose()
    {
        link.Cut();
        StopGrading();
    }

    private void StopGrading()
    {
        lock (grading)
        {
            grader?.Dispose();
            (grader, stopped) = (null, true);
        }
    }

    private void OnReport(QueryReport report)
    {
        lock (grading)
        {
            if (stopped || report is FramesAsked)
                return;
            roster = (report as TreeFormed)?.Roster ?? roster;
            send(TaskReport.Of(start.Task, start.Attempt, report is BatchSummed batch ? Grade(batch) : report));
            if (report is TaskClosed)
                StopGrading();
        }
    }

    private GradedBatch Grade(BatchSummed batch)
    {
        var graded = grader!.Grade(nextFrame, batch, roster);
        nextFrame += batch.Frames.Length;
        return graded;
    }
}
