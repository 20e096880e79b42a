namespace Earshot.Query.Eviction;

/// <summary>
/// Finds out whether a missing member is down, or is hidden by a relay that leaves it out of its reports.
/// <para>
/// When a member has been missing for a long time, <see cref="Evictor"/> runs a probe for one of its former relays. It
/// forms a tree without that relay and, if the member appears in it, another tree with the relay. If the member is then
/// missing again, the relay is hiding it. No frames are summed on these trees.
/// </para>
/// </summary>
internal sealed class HiddenMembers
{
    private const int LongestWait = 4096;

    private readonly Dictionary<int, Sighting> lastSeen = [];
    private (int Member, int Relay, bool Found)? probe;

    /// <summary>The relay that the next tree must do without.</summary>
    public int[] Barred => probe is { Found: false, Relay: var relay } ? [relay] : [];

    public bool IsProbing => probe is not null;

    /// <summary>
    /// Records who is present and who is missing in an ordinary tree, which is one formed outside any probe or search.
    /// </summary>
    public void OnTree(StandingTree tree, int[] evicted, int frame)
    {
        // Earlier relays are remembered too. Otherwise a detour around an evicted relay would make that relay no longer
        // a suspect when it comes back.
        foreach (var member in tree.Members)
        {
            var earlier = lastSeen.GetValueOrDefault(member)?.Relays ?? [];
            lastSeen[member] = new Sighting([.. tree.RelaysOf(member).Union(earlier)], []);
        }

        foreach (var (member, sighting) in lastSeen.Where(seen => !tree.Holds(seen.Key)).ToList())
        {
            var suspects = evicted.Contains(member) ? [] : Array.FindAll(sighting.Relays, tree.Holds);
            long? due = suspects.Length > 0 ? sighting.Due ?? (long)frame + EvictionSchedule.FirstTerm : null;
            lastSeen[member] = sighting with { Suspects = suspects, Due = due };
        }
    }

    public bool IsDue(int frame) => lastSeen.Values.Any(sighting => sighting.Due <= frame);

    /// <summary>
    /// Starts a probe if one is due. A round probes each suspect relay in turn, and the wait between rounds doubles up
    /// to a limit.
    /// </summary>
    public void StartIfDue(int frame)
    {
        if (probe is not null || !IsDue(frame))
            return;
        var (member, sighting) = lastSeen.Where(seen => seen.Value.Due <= frame).MinBy(seen => seen.Key);
        var (rounds, next) = Math.DivRem(sighting.Probes, sighting.Suspects.Length);
        var wait = Math.Min(LongestWait, (long)EvictionSchedule.FirstTerm << Math.Min(rounds + 1, 16));
        probe = (member, sighting.Suspects[next], false);
        lastSeen[member] = sighting with
        {
            Due = next + 1 < sighting.Suspects.Length ? frame : frame + wait,
            Probes = sighting.Probes + 1,
        };
    }

    /// <summary>
    /// Takes a tree that was formed for the probe. Returns the relay if it has been shown to hide the member, and
    /// otherwise null.
    /// </summary>
    public int? OnProbed(StandingTree tree)
    {
        var (member, relay, found) = probe!.Value;
        probe = !found && tree.Holds(member) ? (member, relay, true) : null;
        if (!found || tree.Holds(member) || !tree.Holds(relay))
            return null;
        lastSeen[member] = lastSeen[member] with { Due = null };
        return relay;
    }

    /// <summary>What is known of one member: the relays that it has had, and the state of the probes for it.</summary>
    /// <param name="Suspects">The member's former relays that are in the tree while the member is missing.</param>
    /// <param name="Due">The frame of the next probe, while the member is missing.</param>
    private sealed record Sighting(int[] Relays, int[] Suspects, long? Due = null, int Probes = 0);
}
