namespace Earshot.Query.Eviction;

/// <summary>
/// Tells a member that is down from one that a relay leaves out of its reports. When one has been missing for long,
/// a tree is formed without a former relay of it, and then one with. If it is only in the first, the relay hides it.
/// No frame is spent on either.
/// </summary>
internal sealed class HiddenMembers
{
    private readonly Dictionary<int, Sighting> lastSeen = [];
    private (int Member, int Relay, bool Found)? probe;

    /// <summary>The relay that the next tree must do without.</summary>
    public int[] Barred => probe is { Found: false, Relay: var relay } ? [relay] : [];

    public bool IsProbing => probe is not null;

    /// <summary>Takes a tree that was formed with nobody on trial.</summary>
    public void OnTree(StandingTree tree, int[] evicted, int frame)
    {
        // A way around an evicted relay must not wipe out the memory of that one.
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

    /// <summary>A round of probes takes each suspect in turn, and the next round waits twice as long.</summary>
    public void StartIfDue(int frame)
    {
        if (probe is not null || !IsDue(frame))
            return;
        var (member, sighting) = lastSeen.Where(seen => seen.Value.Due <= frame).MinBy(seen => seen.Key);
        var (rounds, next) = Math.DivRem(sighting.Probes, sighting.Suspects.Length);
        var wait = Math.Min(EvictionSchedule.LongestTerm, (long)EvictionSchedule.FirstTerm << Math.Min(rounds + 1, 16));
        probe = (member, sighting.Suspects[next], false);
        lastSeen[member] = sighting with
        {
            Due = next + 1 < sighting.Suspects.Length ? frame : frame + wait,
            Probes = sighting.Probes + 1,
        };
    }

    /// <summary>Gives the relay once it is shown to hide the member.</summary>
    public int? OnProbed(StandingTree tree)
    {
        var (member, relay, found) = probe!.Value;
        probe = !found && tree.Holds(member) ? (member, relay, true) : null;
        if (!found || tree.Holds(member) || !tree.Holds(relay))
            return null;
        lastSeen[member] = lastSeen[member] with { Due = null };
        return relay;
    }

    /// <param name="Suspects">Those of its former relays that are in the tree without it.</param>
    /// <param name="Due">The frame of the next probe, while the member is missing.</param>
    private sealed record Sighting(int[] Relays, int[] Suspects, long? Due = null, int Probes = 0);
}
