using Earshot.Emulation.Results;
using Earshot.Inputs.Text;
using Earshot.Node.Rosters;

namespace Earshot.Reports.Runs;

/// <summary>Rosters, evictions and leaks, in the words that page and console share.</summary>
internal static class RosterPhrases
{
    public static string Describe(RosterRules rules) =>
        $"min_group {rules.MinGroup:N0}, at most {rules.MostMembers:N0} members"
        + (double.IsFinite(rules.Reach) ? $", reach {rules.Reach:#,0.###} m" : "");

    /// <summary>What the leak checker found, as a sentence.</summary>
    public static string Leak(LeakResult leak)
    {
        var claim = leak.ClaimHolds switch
        {
            true when leak.ClaimedGroup == 1 =>
                " The profile’s claim holds, but with so many compromised members it allows a single reading.",
            true => " The profile’s claim holds.",
            false => " That breaks the profile’s claim.",
            null => "",
        };
        if (leak is not { SmallestGroup: { } least, LargestGroup: { } most })
        {
            return leak.Exact
                ? $"The masks hide every honest reading from the compromised nodes.{claim}"
                : "The words that were recorded give nothing away, but some are missing.";
        }

        var sizes = (least == most ? "" : $"{least:N0} to ") + Wording.Count(most, "honest reading");
        var away = leak.FarthestM is { } metres ? $", from up to {metres:#,0.#} m away," : "";
        return $"The masks let the compromised nodes read sums of {sizes}{away} "
            + $"in {Wording.Count(leak.Frames, "frame")}.{claim}";
    }

    public static string Reason(EvictionReason reason) =>
        reason switch
        {
            EvictionReason.Silent => "silent",
            EvictionReason.SpoiledSums => "spoiled sums",
            _ => "hid members",
        };

    public static string Describe(Eviction eviction) =>
        $"{eviction.Node} ({Reason(eviction.Reason)}) from frame {eviction.Frame}"
        + (eviction.UntilFrame is { } end ? $" until {end}" : "");
}
