using Earshot.Adversary.Attacks;
using Earshot.Codes;
using Earshot.Emulation;
using Earshot.Emulation.Deployments;
using Earshot.Emulation.Scenarios;
using Earshot.Inputs.Text;

namespace Earshot.Experiments.Audit;

/// <summary>One thing that a remedy may change in a scenario.</summary>
/// <param name="Against">The attacks that it is for. Null if the audit has already shown that it helps.</param>
internal sealed record Change(string[] Set, Predicate<Attack>? Against = null)
{
    private const int SecurityBits = 64;

    // With a longer code, each frame spans a long time and checking the remedy takes minutes.
    private const int LongestCode = 3000;

    private static readonly string[] WithoutCode = ["code=null"];

    public static Change MorePartners { get; } = new(["min_partners=2"], attack => attack is SmallTask);

    public string Name => string.Join(", ", Set.Select(Remedy.AsLine));

    public static Change To(Profile profile) => new([$"profile={Wording.Name(profile)}"]);

    /// <summary>A min_group that leaves two honest readings in a sum with this many colluders.</summary>
    public static Change ToGroupThatOutnumbers(int colluders) =>
        new([$"min_group={colluders + 2}"], attack => attack.Aim == Breach.TooFew);

    /// <summary>
    /// Whether another code could stop an attack. None stops the tile attack, whose tasks are each within the limit and
    /// so look honest.
    /// </summary>
    public static bool CodeCanStop(Attack attack) => attack.Aim == Breach.TooMany && attack is not Tile;

    /// <summary>
    /// A change to the code that keeps the limit, but stops decoding as few nodes past it as possible. Null if every
    /// such code is too long, or the scenario already asks for one as good.
    /// </summary>
    public static Change? ToCodeThatFailsSooner(Scenario scenario, int limit)
    {
        var planned = scenario with { Code = null, Limit = limit, FailFrom = null, SecurityBits = null };
        try
        {
            var needs = DryRun.CodeNeedsOf(planned)! with { SecurityBits = SecurityBits };
            for (var margin = 1; margin <= limit + 8; margin += 1 + (margin / 4))
            {
                if (!IsShort(needs with { FailFrom = limit + margin }))
                    continue;
                if (scenario is { SecurityBits: >= SecurityBits, FailFrom: { } given } && given <= limit + margin)
                    return null;
                return new(
                    [
                        .. scenario.Code is null ? [] : WithoutCode,
                        .. scenario.Limit == limit ? [] : new[] { $"limit={limit}" },
                        $"fail_from={limit + margin}",
                        $"security_bits={SecurityBits}",
                    ],
                    CodeCanStop
                );
            }
        }
        catch (InputException)
        {
            // The planner has no code at all for this limit and these readings.
        }

        return null;
    }

    private static bool IsShort(CodeNeeds needs)
    {
        try
        {
            return Planner.Choose(needs).N <= LongestCode;
        }
        catch (NoSuchCodeException)
        {
            return false;
        }
    }
}
