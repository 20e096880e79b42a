using Earshot.Acoustics;
using Earshot.Adversary.Attacks;
using Earshot.Emulation.Checking;
using Earshot.Inputs.Text;

namespace Earshot.Experiments.Audit;

/// <summary>
/// What counts as an attack's success. It sees the measurements, and neither the attack's name nor the profile.
/// </summary>
/// <param name="FarthestM">One radio link beyond the farthest member of an honest task at the limit.</param>
internal sealed record BreachRule(int Limit, double FarthestM)
{
    public bool Shows(Outcome outcome, Breach breach) =>
        breach switch
        {
            Breach.TooMany => outcome.HonestNodesReached > Limit,
            Breach.TooFew => outcome.SmallestPart is not null || outcome.HonestNodesReached == 1,
            Breach.TooFar => outcome.FarthestM > FarthestM,
            // Intelligible speech is a breach only if no sum was read exactly. An exact sum is judged by the nodes in
            // it, because a query node is allowed to hear a sum of nearby nodes within the limit.
            Breach.Intelligible => outcome is { Estoi: >= EstoiMeter.Intelligible, HonestNodesReached: 0 },
            Breach.Spoiled => outcome.FramesSpoiled >= ReadRule.LuckyShare,
            _ => true,
        };

    public Breach Gravest(Outcome outcome) => Enum.GetValues<Breach>().Last(breach => Shows(outcome, breach));

    /// <summary>What the attackers got, in a few words that start with a verb.</summary>
    public string Describe(Outcome outcome, Breach breach) =>
        breach switch
        {
            Breach.TooMany => $"read {outcome.HonestNodesReached:N0} nodes, past the limit of {Limit:N0}",
            Breach.TooFew when outcome.SmallestPart is > 1 and var part => $"read {part:N0} nodes apart from the rest",
            Breach.TooFew => "read one node alone",
            Breach.TooFar => $"read a node {outcome.FarthestM:#,0.#} m away",
            Breach.Intelligible => $"heard speech, at an ESTOI of {outcome.Estoi:0.00}",
            Breach.Spoiled => $"spoiled {outcome.FramesSpoiled:0%} of frames",
            _ when outcome.FramesSpoiled is { } spoiled => $"left {1 - spoiled:0%} of frames right",
            _ when outcome.HonestNodesReached > 0 =>
                $"read only a sum of {Wording.Count(outcome.HonestNodesReached, "node")} nearby"
                    + (outcome.Estoi >= EstoiMeter.Intelligible ? ", which any query node there may hear" : ""),
            _ when outcome.FramesRecovered > 0 => $"read only {outcome.FramesRecovered:0.#%} of frames",
            _ => "read nothing",
        };
}
