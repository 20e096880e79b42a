using Earshot.Emulation.Results;

namespace Earshot.Cluster.Coordinating;

/// <summary>What became of a task whose query node was in a lost worker, as the grades of its frames show.</summary>
/// <param name="LostFrames">How many frames in a row were lost after the last one that the worker reported.</param>
/// <param name="Resumed">Whether a frame that was not lost came after those.</param>
internal sealed record StoppedTask(string Name, int LostFrames, bool Resumed)
{
    /// <param name="reported">The worker had reported the frames before this one.</param>
    public static StoppedTask Of(string name, IReadOnlyList<FrameResult> frames, int reported)
    {
        var lost = frames.Skip(reported).TakeWhile(frame => frame.Status == FrameStatus.Lost).Count();
        return new(name, lost, reported + lost < frames.Count);
    }
}
