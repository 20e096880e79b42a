using Earshot.Node.Setup;

namespace Earshot.Emulation.Checking;

/// <summary>
/// The chance that one of a task's frames decodes. It is the mean over the frames that arrived, because faults change
/// how many nodes add errors to each.
/// </summary>
internal sealed class DecodeChance(NetworkPolicy policy)
{
    private readonly Dictionary<int, int> framesBySources = [];

    /// <summary>Null if no frame arrived.</summary>
    public double? Mean =>
        framesBySources.Count == 0
            ? null
            : framesBySources.Sum(frames => frames.Value * Of(frames.Key)) / framesBySources.Values.Sum();

    /// <summary>Counts a frame that arrived over a tree of so many members.</summary>
    public void Add(int contributors, int members)
    {
        var sources = policy.Scheme.Masking.ErrorSources(contributors, members);
        framesBySources[sources] = framesBySources.GetValueOrDefault(sources) + 1;
    }

    private double Of(int nodes) => policy.Scheme.Noise.DecodeChance(policy.Code, nodes);
}
