using Earshot.Emulation.Layouts;
using Earshot.Emulation.Results;
using Earshot.Query;
using Earshot.Query.Eviction;

namespace Earshot.Emulation.Checking;

/// <summary>Records the ranges of frames for which one task's query node kept a node out of the task.</summary>
internal sealed class EvictionLog(Layout layout)
{
    private readonly List<Eviction> spells = [];

    public IReadOnlyList<Eviction> Spells => spells;

    public void Note(EvictionChanged change)
    {
        var id = layout.Ids[change.Node];
        if (change.Offence is { } offence)
            spells.Add(new Eviction(id, ReasonOf(offence), change.Frame, null));
        else
            End(spell => spell.Node == id, change.Frame);
    }

    /// <summary>A query node that crashes forgets whom it had evicted.</summary>
    public void EndAll(int frame) => End(_ => true, frame);

    private static EvictionReason ReasonOf(Offence offence) =>
        offence switch
        {
            Offence.Silent => EvictionReason.Silent,
            Offence.SpoiledSums => EvictionReason.SpoiledSums,
            _ => EvictionReason.HidMembers,
        };

    private void End(Func<Eviction, bool> which, int frame)
    {
        for (var i = 0; i < spells.Count; i++)
        {
            if (spells[i].UntilFrame is null && which(spells[i]))
                spells[i] = spells[i] with { UntilFrame = frame };
        }
    }
}
